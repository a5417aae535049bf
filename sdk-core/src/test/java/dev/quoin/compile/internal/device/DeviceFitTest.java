package dev.quoin.compile.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.qasm.Qasm;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeviceFitTest {
    private static final Target TWO =
            Target.builder(2).gates("x", "rz", "sx", "cx").link(0, 1).build();

    private static List<Integer> measuredQubits(Circuit circuit) {
        return DeviceFit.measured(circuit, TWO).operations().stream()
                .filter(Operation.Measure.class::isInstance)
                .map(measure -> measure.qubits().get(0))
                .toList();
    }

    @Test
    void anUnusedQubitIsMeasuredOnlyIfTheDeviceHasRoomForIt() {
        assertThat(measuredQubits(Circuit.builder(2).x(1).build())).containsExactly(0, 1);
        assertThat(measuredQubits(Circuit.builder(4).x(1).x(3).build())).containsExactly(1, 3);
        assertThat(measuredQubits(Circuit.builder(4, 1).x(1).measure(2, 0).build()))
                .containsExactly(2);
        assertThat(measuredQubits(Qasm.parse("OPENQASM 3.0; include \"stdgates.inc\"; x $1; barrier $3;")))
                .containsExactly(0, 1);
    }

    @Test
    void anInitialLayoutMustGiveEachQubitAPlaceThatIsAllowed() {
        Circuit pair = Circuit.builder(2).cx(0, 1).build();
        assertThatThrownBy(() -> Compiler.to(TWO).initialLayout(List.of(0)).compile(pair))
                .hasMessageContaining("places 1 qubit(s), and the circuit has 2");
        assertThatThrownBy(() -> Compiler.to(TWO)
                        .avoid(List.of(0))
                        .initialLayout(List.of(1, 0))
                        .compile(pair))
                .hasMessageContaining("puts qubit 1 on physical qubit 0, which is to be avoided");
    }
}
