package dev.quoin.compile.internal.tcount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.synthesis.internal.rotation.RotationCircuit;
import dev.quoin.synthesis.internal.rotation.RotationForms;
import java.util.List;
import org.junit.jupiter.api.Test;

class RotationSynthesisTest {
    private static Circuit rebuilt(Circuit circuit, long steps) {
        RotationForms forms = new RotationForms();
        RotationCircuit normal = new RotationCircuit();
        circuit.operations().forEach(gate -> normal.add(forms.of(gate).orElseThrow()));
        return circuit.withOperations(RotationSynthesis.build(
                normal.rotations(),
                List.copyOf(normal.cliffords()),
                normal.phase(),
                forms,
                new StepBudget(steps, () -> {})));
    }

    @Test
    void theGatesEqualTheRotationsPhaseIncludedWithAnyBudget() {
        for (int seed = 0; seed < 30; seed++) {
            Circuit circuit = new RandomCircuits(seed)
                    .of(2 + seed % 4, 50, GateType.CX, GateType.H, GateType.T, GateType.S, GateType.RY, GateType.SWAP);
            assertThat(rebuilt(circuit, seed % 2 * 1_000_000L).matrix().isCloseTo(circuit.matrix(), 1e-9))
                    .isTrue();
        }
    }

    @Test
    void aParityThatIsGatheredTwiceIsGatheredOnce() {
        Circuit gather = Circuit.builder(4).cx(0, 1).cx(1, 2).cx(2, 3).build();
        Circuit twice = gather.toBuilder()
                .t(3)
                .append(gather.inverse())
                .append(gather)
                .h(3)
                .t(3)
                .append(gather.inverse())
                .build();
        assertThat(rebuilt(twice, 10_000_000).twoQubitCount()).isLessThanOrEqualTo(6);
    }

    @Test
    void effortZeroLeavesTheSearchOut() {
        Circuit circuit = Circuit.builder(5)
                .ccx(0, 1, 4)
                .ccx(2, 3, 4)
                .ccx(0, 3, 4)
                .ccx(1, 2, 4)
                .build();
        Compiler compiler = Compiler.to(Basis.CLIFFORD_T);
        assertThat(compiler.compile(circuit).circuit().tCount()).isEqualTo(7);
        assertThat(compiler.tCountEffort(0).compile(circuit).circuit().tCount()).isGreaterThan(7);
        assertThatThrownBy(() -> compiler.tCountEffort(Double.NaN)).hasMessageContaining("effort must be");
    }
}
