package dev.quoin.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.compile.Compiler;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Slow;
import dev.quoin.reference.Targets;
import dev.quoin.verify.Verdict.Answer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes one gate, condition or bit of a seeded circuit, and holds the verdict against the dense reference. */
class MutationTest {
    private static final GateType[] GATES = {
        GateType.H,
        GateType.X,
        GateType.S,
        GateType.T,
        GateType.RY,
        GateType.RZ,
        GateType.CX,
        GateType.CZ,
        GateType.CP,
        GateType.SWAP
    };
    private static final int BITS = 3;

    private static final class Pair {
        final Random random;
        final RandomCircuits draws;
        final int qubits;
        final Circuit original;
        final Circuit changed;

        Pair(long seed, int qubits, boolean dynamic) {
            random = new Random(seed);
            draws = new RandomCircuits(seed);
            this.qubits = qubits;
            CircuitBuilder builder = Circuit.builder(qubits, BITS);
            IntStream.range(0, qubits).forEach(qubit -> builder.h(qubit));
            for (int i = 0; i < 6 + qubits; i++) {
                int kind = dynamic && i % (1 + qubits / 5) == 0 ? random.nextInt(9) : -1;
                switch (kind) {
                    case 0, 1 -> builder.measure(random.nextInt(qubits), random.nextInt(BITS));
                    case 2, 3 -> builder.ifThen(condition(), body -> body.add(gate()));
                    case 4 -> builder.reset(random.nextInt(qubits));
                    default -> builder.add(gate());
                }
            }
            IntStream.range(dynamic ? 1 : 0, BITS).forEach(bit -> builder.measure(random.nextInt(qubits), bit));
            original = builder.build();
            List<Operation> operations = new ArrayList<>(original.operations());
            int at = random.nextInt(qubits, operations.size());
            operations.set(at, mutate(operations.get(at)));
            changed = original.withOperations(operations);
        }

        Operation gate() {
            Gate gate = draws.gate(GATES[random.nextInt(GATES.length)]);
            return gate.on(draws.qubits(gate.qubits(), qubits));
        }

        Expr condition() {
            return random.nextBoolean()
                    ? Expr.bits(random.nextInt(BITS))
                    : Expr.bits(0, 1).isEqualTo(random.nextInt(4));
        }

        Operation mutate(Operation operation) {
            if (operation instanceof Operation.Measure measure) {
                return random.nextBoolean()
                        ? new Operation.Measure(measure.qubit(), (measure.bit() + 1) % BITS)
                        : new Operation.Measure((measure.qubit() + 1) % qubits, measure.bit());
            } else if (operation instanceof Operation.If choice) {
                return random.nextBoolean()
                        ? new Operation.If(condition(), choice.then(), List.of())
                        : choice.mapBodies(
                                body -> body.stream().map(this::mutate).toList());
            } else if (operation instanceof Operation.Apply apply
                    && !apply.gate().expressions().isEmpty()
                    && random.nextBoolean()) {
                return new Operation.Apply(
                        ((Gate.Standard) apply.gate())
                                .type()
                                .gate(apply.gate().expressions().get(0).plus(1e-4)),
                        apply.qubits());
            }
            return random.nextBoolean() ? gate() : operation.mapQubits(qubit -> (qubit + 1) % qubits);
        }

        Circuit scrambling() {
            CircuitBuilder builder = Circuit.builder(qubits, BITS);
            IntStream.range(0, qubits)
                    .forEach(qubit ->
                            builder.u(random.nextDouble(0.5, 2.6), random.nextDouble(7), random.nextDouble(7), qubit));
            return builder.build();
        }

        /** The largest change in the probability of an outcome, from a random input. */
        double outcomeGap() {
            Circuit input = scrambling();
            return Reference.gap(
                    Reference.distribution(input.then(original)), Reference.distribution(input.then(changed)));
        }

        /** How far apart the states are that go with the outcomes, as an observable on all the qubits sees them. */
        double stateGap() {
            Circuit input = scrambling();
            Circuit probe = scrambling();
            return Reference.gap(
                    Reference.probeOverlaps(input.then(original).then(probe)),
                    Reference.probeOverlaps(input.then(changed).then(probe)));
        }

        /** The same for the states before the final measurements, which is what circuits of gates are compared by. */
        double unitaryGap() {
            Circuit input = scrambling();
            Circuit probe = scrambling();
            Function<Circuit, Map<String, Double>> overlaps = circuit -> Reference.probeOverlaps(
                    input.then(circuit.withOperations(TerminalMeasurements.of(circuit.operations())
                                    .body()))
                            .then(probe));
            return Reference.gap(overlaps.apply(original), overlaps.apply(changed));
        }
    }

    @Slow
    @ParameterizedTest
    @CsvSource({
        "2, 5, 1500, false",
        "2, 5, 1500, true",
        "6, 9, 100, false",
        "6, 10, 200, true",
        "11, 16, 12, false",
        "11, 16, 12, true"
    })
    void equalIsNeverWrongAndNorIsDifferent(int fewest, int most, int circuits, boolean dynamic) {
        List<Answer> answers = IntStream.range(0, circuits)
                .parallel()
                .mapToObj(seed -> {
                    Pair pair = new Pair(1000L * fewest + seed * 7919L, fewest + seed % (most - fewest + 1), dynamic);
                    Verdict verdict = Verifier.verify(pair.original, pair.changed);
                    if (verdict.answer() == Answer.EQUAL) {
                        assertThat(pair.outcomeGap())
                                .as("%s for %s and %s", verdict, pair.original, pair.changed)
                                .isLessThan(1e-12);
                        assertThat(isOnlyMoved(pair) || pair.stateGap() < 1e-12)
                                .as("%s for %s and %s", verdict, pair.original, pair.changed)
                                .isTrue();
                    } else if (verdict.answer() == Answer.DIFFERENT) {
                        assertThat(pair.stateGap() > 1e-13 || pair.unitaryGap() > 1e-13)
                                .as("%s for %s and %s", verdict, pair.original, pair.changed)
                                .isTrue();
                    }
                    return verdict.answer();
                })
                .toList();
        assertThat(Collections.frequency(answers, Answer.DIFFERENT)).isGreaterThan(circuits / 2);
        assertThat(Collections.frequency(answers, Answer.UNDECIDED)).isLessThanOrEqualTo(circuits / 100);
        assertThat(Collections.frequency(answers, Answer.EQUAL)).isGreaterThanOrEqualTo(circuits / 100);
    }

    /** The verifier lets a measured qubit end elsewhere, and sets aside a final measurement whose bit is overwritten. */
    private static boolean isOnlyMoved(Pair pair) {
        return IntStream.range(0, pair.original.operations().size())
                .filter(i -> !pair.original
                        .operations()
                        .get(i)
                        .equals(pair.changed.operations().get(i)))
                .anyMatch(i -> Stream.of(pair.original, pair.changed)
                        .map(circuit -> circuit.operations().get(i).name())
                        .anyMatch(Set.of("swap", "measure")::contains));
    }

    @ParameterizedTest
    @CsvSource({"4, true", "9, true", "12, false", "16, true"})
    void aCompiledCircuitIsShownToBeEqual(int qubits, boolean dynamic) {
        Circuit circuit = new Pair(qubits, qubits, dynamic).original;
        Circuit compiled = Compiler.to(
                        Targets.line(qubits).gates("cz", "rz", "sx", "x").build())
                .compile(circuit)
                .circuit();
        assertThat(Verifier.verify(circuit, compiled).answer()).isEqualTo(Answer.EQUAL);
    }

    @Test
    void anEpsilonJustBelowAnObservedDistanceIsNeverMet() {
        for (int seed = 0; seed < 300; seed++) {
            Pair pair = new Pair(seed * 7919L, 2 + seed % 3, seed % 4 > 0);
            double observed =
                    DoubleStream.generate(pair::outcomeGap).limit(10).max().orElseThrow();
            if (observed > 1e-9) {
                assertThat(Verifier.verify(pair.original, pair.changed, 0.99 * observed)
                                .answer())
                        .as("%s and %s", pair.original, pair.changed)
                        .isNotEqualTo(Answer.EQUAL);
            }
        }
    }
}
