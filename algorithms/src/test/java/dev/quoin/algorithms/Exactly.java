package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import java.util.BitSet;
import java.util.Map;
import java.util.function.LongPredicate;

/** The exact answers that the figures are compared with. */
final class Exactly {
    static final Backend AUTO = Backends.open("auto");
    static final Runner RUNNER = Runner.on(AUTO).seed(1);

    private Exactly() {}

    static Map<String, Double> distribution(Circuit circuit) {
        return AUTO.run(Request.of(circuit).probabilities()).probabilities();
    }

    static double probability(Circuit circuit, LongPredicate outcomes) {
        return distribution(circuit).entrySet().stream()
                .filter(entry -> outcomes.test(Long.parseLong(entry.getKey(), 2)))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    /** What a circuit makes of a basis state; it must be another. */
    static long image(Circuit circuit, long input) {
        CircuitBuilder builder = Circuit.builder(circuit.qubits());
        BitSet.valueOf(new long[] {input}).stream().forEach(builder::x);
        Map<String, Double> found = distribution(builder.append(circuit).build());
        assertThat(found).hasSize(1);
        return Long.parseLong(found.keySet().iterator().next(), 2);
    }
}
