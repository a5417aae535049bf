package dev.quoin.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.Counts;
import dev.quoin.circuit.Circuit;
import dev.quoin.remote.mock.Fault;
import dev.quoin.remote.mock.MockHardware;
import dev.quoin.testkit.QuoinAssertions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A test against mock hardware, to copy. The real adapter talks HTTP to a mock on this machine. */
class MockHardwareTest {
    @RegisterExtension
    final MockHardware ionq = MockHardware.of("ionq");

    @Test
    void aBellPairIsBilledOnceEvenIfTheReplyIsLost() {
        ionq.server().onNextSubmission(Fault.ACCEPTED_THEN_DISCONNECTED);

        Counts counts = ionq.backend()
                .run(Circuit.builder(2).h(0).cx(0, 1).build(), 500)
                .counts();

        QuoinAssertions.assertSampledFrom(counts, Map.of("00", 0.5, "11", 0.5));
        assertThat(ionq.server().billedJobs()).hasSize(1);
    }
}
