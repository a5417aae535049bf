package dev.quoin.remote.mock.internal.ionq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.mock.internal.server.Http;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IonqCircuitsTest {
    private static Matrix read(String gateset, JsonNode gate) {
        JsonNode input = Http.object("gateset", gateset, "qubits", 2, "circuit", List.of(gate));
        Operation only = IonqCircuits.read(input, input, List.of(Http.object("qubits", 2)))
                .operations()
                .get(0);
        return ((Operation.Apply) only).gate().matrix();
    }

    @Test
    void zWithARotationIsThePhaseGate() {
        Matrix controlled = read("qis", Http.object("gate", "z", "target", 1, "control", 0, "rotation", 0.3));
        Complex phase = new Complex(Math.cos(0.3), Math.sin(0.3));
        assertThat(controlled.isCloseTo(Matrix.diagonal(Complex.ONE, Complex.ONE, Complex.ONE, phase), 1e-12))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"qis, x", "qis, s", "native, gpi"})
    void aRotationIsNeverIgnored(String gateset, String name) {
        assertThatThrownBy(() -> read(gateset, Http.object("gate", name, "target", 0, "phase", 0, "rotation", 0.3)))
                .hasMessageContaining("'" + name + "' takes no rotation");
    }
}
