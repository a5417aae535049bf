package dev.quoin.statevector.internal;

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
