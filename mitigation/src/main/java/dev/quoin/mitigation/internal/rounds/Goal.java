package dev.quoin.mitigation.internal.rounds;

import dev.quoin.mitigation.Mitigation;
import java.util.OptionalDouble;

/**
 * An estimator's settings.
 *
 * @param mitigation what is mitigated
 * @param precision the standard error to reach, if any
 * @param maxShots the most shots for one request that a later round may lead to
 */
public record Goal(Mitigation mitigation, OptionalDouble precision, long maxShots) {}
