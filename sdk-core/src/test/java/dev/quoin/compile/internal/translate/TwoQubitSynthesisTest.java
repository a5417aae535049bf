package dev.quoin.compile.internal.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Target;
import dev.quoin.reference.Programs;
import dev.quoin.reference.Reference;
import java.util.List;
import org.junit.jupiter.api.Test;

class TwoQubitSynthesisTest {
    private static int count(String gate, GateType made, double... angles) {
        Matrix wanted = made.gate(angles).matrix();
        Circuit circuit = Circuit.builder(2)
                .addAll(new TwoQubitSynthesis(Target.builder(2).gates(gate).build()).synthesize(wanted))
                .build();
        assertThat(Reference.matrix(circuit).isCloseTo(wanted, 1e-12)).isTrue();
        assertThat(circuit.gateCounts().get(gate)).isEqualTo(circuit.twoQubitCount());
        return circuit.twoQubitCount();
    }

    @Test
    void gatesTakeTheKnownLeastNumberOfEachEntangler() {
        assertThat(List.of(
                        count("cz", GateType.ECR),
                        count("cz", GateType.ISWAP),
                        count("cz", GateType.SWAP),
                        count("cz", GateType.RZZ, 0.3)))
                .containsExactly(1, 2, 3, 2);
        assertThat(List.of(
                        count("iswap", GateType.CX),
                        count("iswap", GateType.SWAP),
                        count("rxx", GateType.CP, 0.3),
                        count("csx", GateType.CZ)))
                .containsExactly(2, 3, 1, 2);
    }

    @Test
    void aBlockEndsAtAGateThatLeavesItsPair() {
        List<Operation> gates =
                Programs.operations(3, "cx q[0], q[1]; h q[1]; cx q[1], q[0]; t q[0]; cx q[1], q[2]; cx q[0], q[1];");
        assertThat(TwoQubitBlock.group(gates))
                .map(TwoQubitBlock::operations)
                .containsExactly(gates.subList(0, 3), gates.subList(3, 4), gates.subList(4, 5), gates.subList(5, 6));
    }

    @Test
    void aDeferredZRotationIsHandedBackAndNotMade() {
        OneQubitSynthesis synthesis =
                new OneQubitSynthesis(Target.builder(1).gates("rz", "sx").build());
        assertThat(synthesis.synthesize(GateType.H.gate().matrix(), true))
                .isEqualTo(new OneQubitSynthesis.Result(
                        List.of(GateType.RZ.gate(Math.PI / 2), GateType.SX.gate()), Math.PI / 2));
        assertThatThrownBy(() -> new OneQubitSynthesis(
                                Target.builder(1).gates("rz", "x").build())
                        .synthesize(GateType.H.gate().matrix(), false))
                .hasMessageContaining("cannot make every rotation");
    }
}
