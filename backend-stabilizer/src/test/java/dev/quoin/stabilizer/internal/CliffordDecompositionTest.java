package dev.quoin.stabilizer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CliffordDecompositionTest {
    private static final List<GateType> GATES =
            List.of(GateType.H, GateType.S, GateType.SDG, GateType.X, GateType.Z, GateType.CX, GateType.CZ);

    @Test
    void theStepsMakeTheGateUpToPhase() {
        for (int seed = 0; seed < 20; seed++) {
            Matrix wanted = Reference.matrix(new RandomCircuits(seed)
                    .of(3, 25, GateType.SX, GateType.S, GateType.Y, GateType.ECR, GateType.ISWAP));
            CircuitBuilder steps = Circuit.builder(3);
            CliffordDecomposition.of(CliffordTableau.of(wanted).orElseThrow(), 3)
                    .forEach(step -> steps.apply(
                            GATES.get(step.op()).gate(),
                            IntStream.of(step.a(), step.b()).distinct().toArray()));
            assertThat(Reference.matrix(steps.build()).distance(wanted)).isLessThan(1e-12);
        }
    }

    @Test
    void transposingPutsEachBitAtItsMirrorImage() {
        long[][] rows = new long[64][1];
        rows[3][0] = 1L << 60;
        BitArrays.transpose(rows, 0);
        assertThat(IntStream.range(0, 64).filter(row -> rows[row][0] != 0)).containsExactly(60);
        assertThat(rows[60][0]).isEqualTo(1L << 3);
    }
}
