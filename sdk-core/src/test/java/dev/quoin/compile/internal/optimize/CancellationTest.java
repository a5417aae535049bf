package dev.quoin.compile.internal.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CancellationTest {
    private static Circuit cancel(Circuit circuit) {
        return Traversal.rewrite(circuit, block -> Cancellation.cancelAndMerge(block));
    }

    @Property(tries = 300, seed = "13")
    void theMatrixIsKeptPhaseIncluded(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed)
                .of(
                        3,
                        30,
                        GateType.CX,
                        GateType.CZ,
                        GateType.H,
                        GateType.X,
                        GateType.RZ,
                        GateType.T,
                        GateType.SDG,
                        GateType.SX,
                        GateType.CRZ,
                        GateType.CP,
                        GateType.RZZ,
                        GateType.CH,
                        GateType.CCX,
                        GateType.SWAP,
                        GateType.Y,
                        GateType.RY);
        assertThat(Reference.matrix(cancel(circuit)).isCloseTo(Reference.matrix(circuit), 1e-12))
                .isTrue();
        Circuit undone = new RandomCircuits(seed)
                .of(3, 20, GateType.CX, GateType.H, GateType.RZ, GateType.T, GateType.CCX, GateType.RX);
        assertThat(cancel(undone.then(undone.inverse())).size()).isZero();
    }

    @Test
    void gatesMeetThroughThoseThatTheyCommuteWith() {
        assertThat(cancel(Circuit.builder(3)
                        .cx(0, 1)
                        .t(0)
                        .cx(0, 2)
                        .x(1)
                        .cx(0, 1)
                        .tdg(0)
                        .build()))
                .isEqualTo(Circuit.builder(3).cx(0, 2).x(1).build());
    }

    @Test
    void nothingMeetsAcrossAMeasurementResetBarrierOrCondition() {
        List<Consumer<CircuitBuilder>> walls = List.of(
                b -> b.measure(0, 0),
                b -> b.reset(0),
                b -> b.barrier(),
                b -> b.ifThen(Expr.bits(0), body -> body.z(0)));
        for (Consumer<CircuitBuilder> wall : walls) {
            CircuitBuilder builder = Circuit.builder(1, 1).x(0);
            wall.accept(builder);
            Circuit circuit = builder.x(0).build();
            assertThat(cancel(circuit)).isEqualTo(circuit);
        }
    }
}
