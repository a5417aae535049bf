package dev.quoin.statevector.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.Request;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KernelChoiceTest {
    /** The build runs this with and without the vector module, so neither run can quietly test the other's kernels. */
    @Test
    void simdIsUsedExactlyWhenTheModuleIsThere() {
        assertThat(KernelChoice.best(Request.Precision.DOUBLE).description())
                .startsWith(Boolean.getBoolean("quoin.expectScalar") ? "scalar" : "SIMD");
    }

    @Test
    void aProcessThatRunsOnceUsesSimdOnlyWhereItRepaysTheJit() {
        Kernels best = KernelChoice.best(Request.Precision.DOUBLE);
        assertThat(chosenFor(16)).isSameAs(best);
        System.setProperty("quoin.singleRun", "true");
        try {
            assertThat(chosenFor(16).lanes).isOne();
            assertThat(chosenFor(28)).isSameAs(best);
        } finally {
            System.clearProperty("quoin.singleRun");
        }
    }

    private static Kernels chosenFor(int qubits) {
        CircuitBuilder builder = Circuit.builder(qubits);
        IntStream.range(0, qubits).forEach(builder::h);
        Circuit circuit = builder.build();
        return KernelChoice.forRequest(qubits, InstructionList.forPureStates(circuit), Request.of(circuit));
    }
}
