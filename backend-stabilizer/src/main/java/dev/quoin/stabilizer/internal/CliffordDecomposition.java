package dev.quoin.stabilizer.internal;

import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.stabilizer.internal.CliffordRecognizer.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Writes a Clifford gate in the gates of {@link Bytecode}: its tableau is reduced to the identity, and that is undone. */
public final class CliffordDecomposition {
    private final int qubits;

    /** The images of X and then Z on each qubit, under the gate and the steps so far. */
    private final List<PauliString> images = new ArrayList<>();

    private final Deque<Step> word = new ArrayDeque<>();

    private CliffordDecomposition(CliffordTableau tableau, int qubits) {
        this.qubits = qubits;
        for (int qubit = 0; qubit < qubits; qubit++) {
            images.add(tableau.imageOfX(qubit));
            images.add(tableau.imageOfZ(qubit));
        }
    }

    /** The steps, in time order, of a gate on so many qubits. */
    public static List<Step> of(CliffordTableau tableau, int qubits) {
        CliffordDecomposition reduction = new CliffordDecomposition(tableau, qubits);
        for (int qubit = 0; qubit < qubits; qubit++) {
            reduction.reduceX(qubit);
            reduction.reduceZ(qubit);
            reduction.fixSigns(qubit);
        }
        return List.copyOf(reduction.word);
    }

    private PauliString imageOfX(int qubit) {
        return images.get(2 * qubit);
    }

    private PauliString imageOfZ(int qubit) {
        return images.get(2 * qubit + 1);
    }

    /** Makes each letter of the image an X, and gathers those on the qubit. */
    private void reduceX(int qubit) {
        for (int other = qubit; other < qubits; other++) {
            if (imageOfX(qubit).hasZ(other)) {
                apply(imageOfX(qubit).hasX(other) ? Bytecode.S : Bytecode.H, other, other);
            }
            if (other > qubit && imageOfX(qubit).hasX(other)) {
                if (!imageOfX(qubit).hasX(qubit)) {
                    apply(Bytecode.CX, other, qubit);
                }
                apply(Bytecode.CX, qubit, other);
            }
        }
    }

    /** Likewise for Z, with gates that leave the qubit's X as it is. */
    private void reduceZ(int qubit) {
        if (imageOfZ(qubit).hasX(qubit)) {
            List.of(Bytecode.H, Bytecode.S, Bytecode.H).forEach(op -> apply(op, qubit, qubit));
        }
        for (int other = qubit + 1; other < qubits; other++) {
            if (imageOfZ(qubit).hasX(other)) {
                if (imageOfZ(qubit).hasZ(other)) {
                    apply(Bytecode.S, other, other);
                }
                apply(Bytecode.H, other, other);
            }
            if (imageOfZ(qubit).hasZ(other)) {
                apply(Bytecode.CX, other, qubit);
            }
        }
    }

    private void fixSigns(int qubit) {
        if (imageOfX(qubit).sign() < 0) {
            apply(Bytecode.Z, qubit, qubit);
        }
        if (imageOfZ(qubit).sign() < 0) {
            apply(Bytecode.X, qubit, qubit);
        }
    }

    private void apply(int op, int a, int b) {
        Step step = new Step(op, a, b);
        images.replaceAll(image -> step.conjugate(image, qubit -> qubit));
        word.push(step.inverse());
    }
}
