package dev.quoin.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.PauliSum;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Noises;
import dev.quoin.reference.PlainSimulator;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.WideCircuits;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A simulator that claims to be slow makes the planner take every reduction that it can. */
class ReductionsTest {
    private static final Backend WHOLE = new PlainSimulator();

    private static Backend narrow(int qubits) {
        return new PlainSimulator("narrow", qubits, 1e9, 0);
    }

    private static Circuit sideBySide(long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        CircuitBuilder builder = Circuit.builder(7, 7);
        for (List<Integer> group : List.of(List.of(0, 3), List.of(5, 1), List.of(6, 2))) {
            random.unitary(2, 4).operations().forEach(gate -> builder.add(gate.mapQubits(group::get)));
        }
        builder.measure(0, 6).ifThen(Expr.bits(6), body -> body.ry(1, 3));
        IntStream.range(1, 6).forEach(qubit -> builder.measure(qubit, qubit - 1));
        return builder.build();
    }

    @Property(tries = 30, seed = "72")
    void groupsThatRunApartGiveTheJointOutcomes(@ForAll long seed) {
        Circuit circuit = NoiseModel.NONE.readoutError(0.1, 0.2, 1).applyTo(sideBySide(seed));
        Map<String, Double> expected = Reference.distribution(circuit);

        Result result =
                narrow(2).run(Request.of(circuit).probabilities().shots(10_000).seed(seed));
        Result likeliest = narrow(2).run(Request.of(circuit).probabilities(3));

        assertThat(Reference.gap(result.probabilities(), expected)).isLessThan(1e-10);
        expected.forEach((key, p) -> assertThat(result.counts().frequency(key)).isCloseTo(p, within(0.025)));
        assertThat(likeliest.probabilities().values().stream()
                        .mapToDouble(p -> p)
                        .sum())
                .isCloseTo(
                        expected.values().stream()
                                .sorted(Comparator.reverseOrder())
                                .limit(3)
                                .mapToDouble(p -> p)
                                .sum(),
                        within(1e-10));
    }

    @Property(tries = 30, seed = "73")
    void aTermAcrossGroupsIsTheProductOfItsParts(@ForAll long seed) {
        Request request = Request.of(sideBySide(seed)).observable(WideCircuits.observable(7, 12, 5, seed));

        assertThat(narrow(2).run(request).expectation())
                .isCloseTo(WHOLE.run(request).expectation(), within(1e-10));
    }

    @Property(tries = 150, seed = "74")
    void aConeHasTheValueOfTheWholeCircuit(@ForAll long seed) {
        Circuit circuit = Noises.sprinkle(new RandomCircuits(seed).dynamic(5, 14), seed, false)
                .measured()
                .inline();
        Request request = Request.of(circuit)
                .observable(WideCircuits.observable(5, 3, 2, seed))
                .seed(1);
        PlainSimulator simulator = new PlainSimulator();
        Function<Simulator.Plan, Double> value =
                plan -> plan.execute(share -> {}).build().expectation();
        double expected = value.apply(simulator.planFor(request));

        Reductions reductions = new Reductions(request.valuesOnly());

        assertThat(value.apply(simulator.planFor(reductions.jointCone()))).isCloseTo(expected, within(1e-10));
        assertThat(value.apply(reductions.valuesByTerm(simulator::planFor, 1e20).orElseThrow()))
                .isCloseTo(expected, within(1e-10));
    }

    @Test
    void eachTermOfAWideSumHasACone() {
        Circuit line = WideCircuits.kickedIsing(1, 10, 2, 0.3);
        Request request = Request.of(line).observable(PauliSum.parse("Z0 + 2 Z4 - 0.5 Z9 + 3"));

        assertThat(narrow(3).run(request).expectation())
                .isCloseTo(WHOLE.run(request).expectation(), within(1e-12));
        assertThat(narrow(1)
                        .run(Request.of(WideCircuits.parity(100, 37)).observable(PauliSum.parse("Z63")))
                        .expectation())
                .isCloseTo(WideCircuits.parityValue(99), within(1e-12));
        assertThatThrownBy(() -> narrow(3).run(request.shots(10))).hasMessageContainingAll("too wide", "--shots 0");
    }
}
