package dev.quoin.remote.internal.dispatch;

import dev.quoin.remote.spi.Service;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/**
 * Decides whether a submission whose reply was lost may simply be posted again.
 *
 * @param clock tells the time
 * @param tokenLifetime how long a provider is trusted to remember a token, which none of them states
 */
record ResendPolicy(Clock clock, Duration tokenLifetime) {
    ResendPolicy(Clock clock) {
        this(clock, Duration.ofMinutes(10));
    }

    boolean cannotBillTwice(Service service, Instant sent) {
        return service.deduplicates() && clock.instant().isBefore(sent.plus(tokenLifetime));
    }
}
