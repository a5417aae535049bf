package dev.quoin.backend.internal.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.reference.Programs;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BlockFusionTest {
    private static final List<Operation> GATES = Programs.operations(
            3, "h q[0]; cx q[0], q[1]; rz(1) q[1]; cx q[0], q[1]; t q[0]; cz q[1], q[2]; s q[2]; x q[2];");

    private static List<String> names(List<Block> blocks) {
        return blocks.stream()
                .map(block -> block.operations().stream().map(Operation::name).collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void gatesAroundAPairStayOutsideItUnlessAsked() {
        assertThat(names(BlockFusion.fuse(GATES))).containsExactly("h", "cx rz cx", "t", "cz", "s x");
        assertThat(names(BlockFusion.fuseIntoPairs(GATES))).containsExactly("h cx rz cx t", "cz s x");
        assertThat(BlockFusion.fuse(GATES)
                        .get(1)
                        .unitary()
                        .orElseThrow()
                        .distance(GateType.RZZ.gate(1.0).matrix()))
                .isLessThan(1e-12);
    }

    @Test
    void nothingIsJoinedAcrossAMeasurement() {
        List<Operation> measured =
                Programs.operations(2, "cx q[0], q[1]; h q[0]; c[0] = measure q[0]; x q[0]; cx q[0], q[1];");

        assertThat(names(BlockFusion.fuseIntoPairs(measured))).containsExactly("cx", "h", "measure", "x cx");
    }

    @Property(tries = 40, seed = "71")
    void theBlocksMakeTheSameMatrix(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(4, 12).inline();

        List<Operation> fused = BlockFusion.fuseIntoPairs(BlockFusion.withNarrowGates(circuit.operations())).stream()
                .<Operation>map(block ->
                        new Operation.Apply(Gate.of("block", block.unitary().orElseThrow()), block.qubits()))
                .toList();

        assertThat(fused).allMatch(gate -> gate.qubits().size() <= 2);
        assertThat(circuit.withOperations(fused).matrix().isCloseTo(Reference.matrix(circuit), 1e-9))
                .isTrue();
    }
}
