package dev.quoin.mitigation.internal.analysis;

import dev.quoin.backend.Result;
import java.util.BitSet;

/**
 * What one circuit gave.
 *
 * @param flips the measured qubits that had an X just before their measurement
 * @param result its counts
 */
public record Sample(BitSet flips, Result result) {}
