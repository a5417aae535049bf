package dev.quoin.verify.internal;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Layout;
import dev.quoin.reference.Noises;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EnsembleTest {
    static Ensemble run(Circuit circuit, int references, double[] input) {
        ComparedCircuit compared = ComparedCircuit.of(circuit);
        return new Ensemble(
                compared,
                new WireMap(compared, Layout.identity(compared.width()).last(), compared.operations),
                references,
                input,
                new WorkLimit());
    }

    static Ensemble fromZero(Circuit circuit) {
        return run(circuit, 0, Vectors.basis(ExtraQubits.width(circuit), 0));
    }

    private static BitSet bits(long mask) {
        return BitSet.valueOf(new long[] {mask});
    }

    @Test
    void outcomesHaveTheReferencesProbabilities() {
        for (int seed = 0; seed < 12; seed++) {
            Circuit circuit = Noises.sprinkle(new RandomCircuits(seed).dynamic(3, 16), seed, false);
            Ensemble ensemble = fromZero(circuit);
            Reference.distribution(circuit)
                    .forEach((key, p) -> assertThat(ensemble.probability(bits(Long.parseLong(key, 2))))
                            .isCloseTo(p, within(1e-12)));
        }
    }

    @Test
    void aRunThatReachesALoopsLimitIsAnOutcomeOfItsOwn() {
        Ensemble ensemble = fromZero(Circuit.builder(1, 1)
                .whileLoop(Expr.bits(0).not(), 3, body -> body.h(0).measure(0, 0))
                .build());
        assertThat(ensemble.probability(bits(0b10))).isCloseTo(0.125, within(1e-15));
        assertThat(ensemble.probability(bits(0b01))).isCloseTo(0.875, within(1e-15));
    }

    @Test
    void whatIsTooSmallToKeepIsAccountedFor() {
        assertThat(fromZero(parse(1, "ry(2e-14) q; c = measure q;")).dropped).isCloseTo(1e-28, within(1e-32));
        Ensemble halves = fromZero(parse(2, "h q[0]; ry(2e-14) q[1]; c[0] = measure q[0];"));
        assertThat(halves.dropped).isCloseTo(2e-14, within(1e-20));
        assertThat(halves.outcomes.get(bits(1)))
                .singleElement()
                .satisfies(state -> assertThat(state.live).isEmpty());
    }

    @Test
    void aWireHoldsABitIfItAlwaysEndsEqualToIt() {
        Ensemble ensemble = fromZero(
                parse(5, "h q[0]; h q[1]; c[0] = measure q[0]; c[1] = measure q[1]; cx q[0], q[2]; h q[3]; x q[4];"));
        assertThat(IntStream.range(0, 5).mapToObj(ensemble::bitsHeldBy))
                .containsExactly(bits(1), bits(2), bits(1), bits(0), bits(0));
    }

    @Test
    void aStateTakesRoomOnlyForItsUncertainWires() {
        BranchState state = new BranchState(1, List.of(3), 0b10010, new double[] {1, 0, 2, 0, 3, 0, 0, 4});
        assertThat(state.project(3, 1).amplitudes).containsExactly(3, 0, 0, 4);
        assertThat(state.project(3, 1).ones).isEqualTo(0b11010);
        assertThat(List.of(
                        state.project(1, 1).weight(),
                        state.project(1, 0).weight(),
                        state.project(2, 0).weight()))
                .containsExactly(30.0, 0.0, 30.0);
        assertThat(state.expand(0b1010)).containsExactly(0, 0, 0, 0, 1, 0, 2, 0, 0, 0, 0, 0, 3, 0, 0, 4);
        BranchState renamed = state.renamed(new int[] {4, 0, 1, 2, 3});
        assertThat(List.of(renamed.liveMask(), renamed.ones)).containsExactly(0b100L, 0b1001L);
        assertThat(state.positions(List.of(4, 3))).containsExactly(2, 1);
        assertThat(state.ones).isEqualTo(0b10);
        assertThat(state.amplitudes).containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 3, 0, 0, 4);
        assertThatThrownBy(() -> state.expand((1L << 22) - 1)).isInstanceOf(WorkLimit.Exhausted.class);
        assertThatThrownBy(() -> new BranchState(21, List.of(0), 0, new double[2]).positions(List.of(1)))
                .isInstanceOf(WorkLimit.Exhausted.class);
    }

    @Test
    void anAngleMayComeFromAMeasurement() {
        Ensemble ensemble = fromZero(Circuit.builder(1, 2)
                .h(0)
                .measure(0, 0)
                .ry(Expr.bits(0).times(Math.PI), 0)
                .measure(0, 1)
                .build());
        assertThat(ensemble.outcomes).containsOnlyKeys(bits(0), bits(1));
    }

    @Test
    void aWireThatIsOneOnlyWhereTwoBitsAreHoldsNeither() {
        Ensemble ensemble =
                fromZero(parse(3, "h q[0]; h q[1]; c[0] = measure q[0]; c[1] = measure q[1]; ccx q[0], q[1], q[2];"));
        assertThat(ensemble.bitsHeldBy(2)).isEqualTo(bits(0));
    }

    @Test
    void theComparedQubitsEndOnTheFirstWiresAndSparesAfterThem() {
        Ensemble ensemble = fromZero(Circuit.builder(3, 1)
                .x(0)
                .x(2)
                .measure(1, 0)
                .layout(new Layout(List.of(0), List.of(1)))
                .build());
        assertThat(ensemble.outcomes.get(bits(0)))
                .singleElement()
                .satisfies(state -> assertThat(state.ones).isEqualTo(0b110));
    }
}
