package dev.quoin.circuit.internal.pauli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.List;
import org.junit.jupiter.api.Test;

class CliffordTableauTest {
    @Test
    void aTableauBuiltGateByGateConjugatesAsTheMatrixDoes() {
        Circuit circuit = new RandomCircuits(3)
                .of(3, 30, GateType.H, GateType.S, GateType.Y, GateType.CX, GateType.ISWAP, GateType.ECR);
        List<Operation> gates = circuit.operations();
        List<CliffordTableau> each = gates.stream()
                .map(gate -> CliffordTableau.of(((Operation.Apply) gate).gate().matrix())
                        .orElseThrow())
                .toList();
        CliffordTableau whole = new CliffordTableau();
        for (int i = gates.size() - 1; i >= 0; i--) {
            whole.prepend(each.get(i), gates.get(i).qubits());
        }
        Matrix unitary = Reference.matrix(circuit);
        for (int index = 0; index < 64; index++) {
            PauliString pauli = PauliString.ofIndex(index);
            Matrix expected = unitary.times(PauliMatrices.matrix(pauli, 3)).times(unitary.adjoint());
            assertThat(PauliMatrices.matrix(whole.conjugate(pauli), 3).isCloseTo(expected, 1e-12))
                    .isTrue();
            PauliString stepped = pauli;
            for (int i = 0; i < gates.size(); i++) {
                stepped = each.get(i).conjugateOn(gates.get(i).qubits(), stepped);
            }
            assertThat(stepped).isEqualTo(whole.conjugate(pauli));
        }
    }

    @Test
    void theInverseOfSTakesXToMinusY() {
        CliffordTableau tableau = new CliffordTableau();
        tableau.prependInverseRotation(PauliString.parse("IZ"), 1);
        assertThat(List.of(tableau.imageOfX(0), tableau.imageOfX(1), tableau.imageOfZ(1)))
                .map(Object::toString)
                .containsExactly("+X0", "-Y1", "+Z1");
    }

    @Test
    void aGateThatIsNotQuiteCliffordIsNotTakenForOne() {
        assertThat(CliffordTableau.of(GateType.T.gate().matrix())).isEmpty();
        assertThat(CliffordTableau.of(GateType.RZ.gate(Math.PI / 2 + 1e-11).matrix()))
                .isEmpty();
        assertThat(CliffordTableau.of(GateType.RZ.gate(Math.PI / 2 + 1e-13).matrix()))
                .isPresent();
    }
}
