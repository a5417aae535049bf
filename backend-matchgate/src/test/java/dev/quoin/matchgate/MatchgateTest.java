package dev.quoin.matchgate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.PauliSum;
import dev.quoin.reference.Noises;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Slow;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MatchgateTest {
    private static final Backend BACKEND = Backends.open("matchgate");

    private static Matrix special(RandomCircuits random) {
        return Circuit.builder(1)
                .rz(random.angle(), 0)
                .ry(random.angle(), 0)
                .rz(random.angle(), 0)
                .build()
                .matrix();
    }

    private static Circuit line(long seed, int qubits, int gates, boolean dynamic) {
        RandomCircuits random = new RandomCircuits(seed);
        Random choice = new Random(seed);
        CircuitBuilder builder = Circuit.builder(qubits, dynamic ? qubits : 0);
        for (int i = 0; i < gates; i++) {
            int low = choice.nextInt(qubits - 1);
            int a = low + choice.nextInt(2);
            int b = 2 * low + 1 - a;
            switch (choice.nextInt(dynamic ? 9 : 7)) {
                case 0 ->
                    builder.apply(
                            random.gate(
                                    List.of(GateType.X, GateType.Y, GateType.RZ).get(choice.nextInt(3))),
                            a);
                case 1 ->
                    builder.apply(
                            Circuit.builder(2)
                                    .cx(0, 1)
                                    .rx(random.angle(), 0)
                                    .cx(0, 1)
                                    .build()
                                    .toGate("xx"),
                            a,
                            b);
                case 7 -> builder.measure(a, a).ifThen(Expr.bits(a), body -> body.apply(GateType.RYY.gate(1.0), a, b));
                case 8 -> builder.reset(a);
                default -> builder.apply(Matchgates.gate(special(random), special(random)), a, b);
            }
        }
        IntStream.range(0, dynamic ? qubits - 1 : 0).forEach(qubit -> builder.measure(qubit, qubit));
        return builder.build();
    }

    @Property(tries = 60, seed = "58")
    void itMatchesTheReference(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int qubits, @ForAll boolean dynamic) {
        Circuit circuit = Noises.sprinkle(line(seed, qubits, 16, dynamic), seed, true);
        Noises.assertMatchesReference("matchgate", circuit, seed);
        Noises.assertSameExpectations("matchgate", circuit, seed);
    }

    @Property(tries = 20, seed = "59")
    void singleAndLikeliestOutcomesMatchTheReference(@ForAll long seed) {
        Circuit circuit = line(seed, 6, 30, false);
        Map<String, Double> expected = Reference.distribution(circuit);
        assertThat(Matchgates.probability(circuit, "1?0?01"))
                .isCloseTo(
                        expected.entrySet().stream()
                                .filter(entry -> entry.getKey().matches("1.0.01"))
                                .mapToDouble(Map.Entry::getValue)
                                .sum(),
                        within(1e-11));
        assertThat(Collections.max(BACKEND.run(Request.of(circuit).probabilities(1))
                        .probabilities()
                        .values()))
                .isCloseTo(Collections.max(expected.values()), within(1e-11));
    }

    /** One particle is passed along, and stays behind at each step with probability cos² θ. */
    @Slow
    @Test
    void aParticleHopsAlongThreeHundredQubits() {
        CircuitBuilder builder = Circuit.builder(300).x(0);
        IntStream.range(0, 299)
                .forEach(qubit -> builder.apply(
                        Matchgates.gate(
                                Matrix.identity(1), GateType.RY.gate(3.0).matrix()),
                        qubit,
                        qubit + 1));
        try (Backend auto = Backends.open("auto")) {
            Request request = Request.of(builder.build())
                    .observable(PauliSum.parse("Z299"))
                    .shots(200)
                    .seed(1);
            Result result = auto.run(request);
            assertThat(result.backend()).isEqualTo("matchgate");
            assertThat(result.expectation()).isCloseTo(1 - 2 * Math.pow(Math.sin(1.5), 598), within(1e-10));
            assertThat(result.counts().asMap().keySet()).allMatch(key -> key.matches("0*10*"));
            assertThat(auto.run(request.threads(1)).counts()).isEqualTo(result.counts());
        }
    }

    @Test
    void otherGatesAndDistantPairsAreRefusedByName() {
        assertThatThrownBy(() -> BACKEND.run(Circuit.builder(2).swap(0, 1).build(), 1))
                .hasMessageContaining("'swap' on qubits [0, 1]");
        assertThatThrownBy(() -> BACKEND.run(
                        Circuit.builder(3).apply(GateType.RXX.gate(1.0), 0, 2).build(), 1))
                .hasMessageContaining("between neighbours");
    }
}
