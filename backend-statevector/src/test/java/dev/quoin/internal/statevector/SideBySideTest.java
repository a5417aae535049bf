package dev.quoin.internal.statevector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.reference.Jvm;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SideBySideTest {
    @Test
    void aShortJobDoesNotWaitForALongOne() {
        CircuitBuilder slow = Circuit.builder(20);
        IntStream.range(0, 100_000).forEach(i -> slow.rx(i, i % 20).cx(i % 20, (7 * i + 3) % 20));
        try (Backend backend = Backends.open("statevector")) {
            Job first = backend.submit(Request.of(slow.build()).shots(1));
            assertThat(backend.submit(
                                    Request.of(Circuit.builder(1).x(0).build()).shots(5))
                            .await()
                            .counts()
                            .get("1"))
                    .isEqualTo(5);
            assertThat(first.future().cancel(true)).isTrue();
            assertThat(first.status()).isEqualTo(Job.Status.CANCELLED);
        }
    }

    @Test
    void jobsThatDoNotFitTogetherQueueForMemory() {
        Jvm run = Jvm.run(Crowd.class, Map.of(), List.of("-Xmx160m"));
        assertThat(run.output()).contains("8 shots");
    }

    /** Submits eight states of 64 MB each. */
    static final class Crowd {
        private Crowd() {}

        public static void main(String[] args) {
            CircuitBuilder wide = Circuit.builder(22);
            IntStream.range(0, 21).forEach(qubit -> wide.rx(0.3, qubit).cx(qubit, qubit + 1));
            try (Backend backend = Backends.open("statevector")) {
                List<Job> jobs = IntStream.range(0, 8)
                        .mapToObj(seed ->
                                backend.submit(Request.of(wide.build()).shots(1).seed(seed)))
                        .toList();
                System.out.println(jobs.stream()
                                .mapToLong(job -> job.await().counts().shots())
                                .sum() + " shots");
            }
        }
    }
}
