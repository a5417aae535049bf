package dev.quoin.noise.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateSitesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ctrl @ x q[0], q[1];|cx|cx[0,1] N[0] N[1]",
                "ctrl @ x q[0], q[1];|x|cx[0,1]",
                "negctrl @ x q[0], q[1];|cx|negctrl@x[0,1] N[0] N[1]",
                "ctrl @ cx q[2], q[0], q[1];|ccx|ccx[2,0,1] N[2] N[0] N[1]",
                "ctrl @ s q[0], q[1];|s|ctrl@s[0,1] N[1]",
                "inv @ s q[0];|s|sdg[0] N[0]",
                "inv @ s q[0];|sdg|sdg[0] N[0]",
                "pow(-2) @ t q[0];|t|tdg[0] N[0] tdg[0] N[0]",
                "pow(0) @ t q[0];|t|''",
                "pow(0.5) @ link q[0], q[1];|h|pow@link[0,1] N[0]",
                "inv @ link q[1], q[0];|h|cx[1,0] h[1] N[1]",
                "inv @ link q[1], q[0];|link|inv@link[1,0] N[1] N[0]",
                "ctrl @ link q[2], q[0], q[1];|cx|ch[2,0] ccx[2,0,1] N[0] N[1]",
                "pow(1000000000) @ x q[0];|h|pow@x[0]"
            })
    void aGateKeepsItsNoiseUnderModifiers(String statement, String rule, String expected) {
        Circuit circuit =
                Qasm.parse("include \"stdgates.inc\"; gate link a, b { h a; cx a, b; } qubit[3] q; " + statement);
        Circuit noisy = NoiseModel.NONE.onGates(Channels.bitFlip(0.1), rule).applyTo(circuit, warning -> {});
        assertThat(noisy.operations().stream()
                        .filter(operation -> !(operation instanceof Operation.Measure))
                        .map(operation -> ((operation instanceof Operation.Noise ? "N" : operation.name())
                                        + operation.qubits())
                                .replace(" ", ""))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Property(tries = 100, seed = "5")
    void openingGatesUpKeepsTheUnitary(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(3, 5);
        Circuit noisy = NoiseModel.NONE.onGates(Channels.bitFlip(0.1)).applyTo(circuit, warning -> {});
        Circuit gates = circuit.withOperations(noisy.operations().stream()
                .filter(Operation.Apply.class::isInstance)
                .toList());
        assertThat(Reference.matrix(gates).isCloseTo(Reference.matrix(circuit), 1e-9))
                .isTrue();
    }

    @Test
    void onlyARuleThatMatchesNothingWarns() {
        List<String> warnings = new ArrayList<>();
        NoiseModel.NONE
                .onGates(Channels.depolarizing(0.1, 2), "cz")
                .onGates(Channels.bitFlip(0.1), "h")
                .readoutError(0.1, 0.1, 7)
                .applyTo(Circuit.builder(2).h(0).cx(0, 1).build(), warnings::add);
        assertThat(warnings)
                .containsExactly(
                        "the noise rule 'depolarizing' for cz matches nothing; the circuit has cx, h, measure",
                        "the noise rule 'readout' on qubit(s) [7] matches nothing; the circuit has cx, h, measure");
    }
}
