package dev.quoin.compile.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Pass;
import dev.quoin.compile.Target;
import dev.quoin.reference.Programs;
import dev.quoin.reference.Targets;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PipelineTest {
    private static String names(Compiler compiler) {
        return compiler.passes().stream().map(Pass::name).collect(Collectors.joining(", "));
    }

    @Test
    void eachLevelAddsItsPassesForADevice() {
        Compiler compiler = Compiler.to(Targets.line(3).gates("cz", "rz", "sx").build());
        String end = "route, translate two-qubit gates, translate one-qubit gates";
        assertThat(names(compiler.optimization(0))).isEqualTo("inline, use known values, decompose, " + end);
        assertThat(names(compiler.optimization(1)))
                .isEqualTo("inline, use known values, cancel, decompose, cancel, absorb swaps, " + end);
        assertThat(names(compiler))
                .isEqualTo(
                        "inline, use known values, cancel, pair Toffolis, decompose, cancel, absorb swaps, simplify blocks, "
                                + end);
    }

    @Test
    void aFiniteBasisGetsTheSynthesisThatSuitsIt() {
        String start = "inline, cancel, pair Toffolis, decompose, cancel, merge rotations, ";
        assertThat(names(Compiler.to(Basis.CLIFFORD_T)))
                .isEqualTo(start + "reduce T-count, translate two-qubit gates, synthesize (ross-selinger), clean up");
        assertThat(names(Compiler.to(Basis.CX_H_T)))
                .isEqualTo(start + "translate two-qubit gates, synthesize (solovay-kitaev), clean up");
        assertThat(names(Compiler.to(Basis.CLIFFORD_T).epsilon(1e-13)))
                .isEqualTo(
                        "inline, charge rounding, decompose, translate two-qubit gates, synthesize (ross-selinger), clean up");
    }

    @Test
    void anIdentityThatTakesTimeIsKeptUnlessItFollowsTheLastMeasurement() {
        Target timed = Target.builder(2)
                .gates("id", "x", "cz", "rz", "sx")
                .duration(GateType.ID, 1e-8)
                .build();
        assertThat(Compiler.to(timed)
                        .compile(Programs.parse(1, "x q; id q; x q; c = measure q; id q;"))
                        .circuit()
                        .operations())
                .isEqualTo(Programs.operations(1, "x q; id q; x q; c = measure q;"));
    }

    @Test
    void globalPhasesAddUpUnlessTheyDependOnAMeasurement() {
        Circuit circuit = Circuit.builder(1, 1)
                .globalPhase(4)
                .x(0)
                .globalPhase(Expr.parameter("a"))
                .globalPhase(Expr.bits(0))
                .globalPhase(3)
                .build();
        assertThat(GlobalPhase.of(circuit).substitute(leaf -> Expr.of(0.5)).value())
                .isCloseTo(7.5 - 2 * Math.PI, within(1e-14));
        assertThat(GlobalPhase.removedFrom(circuit).operations())
                .containsExactly(GateType.X.gate().on(0));
    }
}
