package dev.quoin.compile.internal.tcount;

import java.util.ArrayList;
import java.util.List;

/** A Clifford gate C, kept as C†·P·C for each qubit's X and Z: what they were at the start. */
final class Frame {
    private final List<Pauli> rows = new ArrayList<>();

    Pauli row(int qubit, boolean z) {
        while (rows.size() <= 2 * qubit + 1) {
            rows.add(Pauli.of(rows.size() % 2 == 0 ? 'X' : 'Z', rows.size() / 2));
        }
        return rows.get(2 * qubit + (z ? 1 : 0));
    }

    /** What an operator was at the start. */
    Pauli back(Pauli now) {
        Pauli product = new Pauli(Pauli.IDENTITY.x(), Pauli.IDENTITY.z(), now.phase());
        for (int qubit = now.x().nextSetBit(0); qubit >= 0; qubit = now.x().nextSetBit(qubit + 1)) {
            product = product.times(row(qubit, false));
        }
        for (int qubit = now.z().nextSetBit(0); qubit >= 0; qubit = now.z().nextSetBit(qubit + 1)) {
            product = product.times(row(qubit, true));
        }
        return product;
    }

    /** Follows the gate by a Clifford turn. */
    void then(PauliRotation turn) {
        Pauli axis = back(turn.axis());
        int quarters = turn.eighths() / 2;
        turn.axis().x().stream()
                .forEach(qubit -> rows.set(2 * qubit + 1, row(qubit, true).behind(axis, quarters)));
        turn.axis().z().stream()
                .forEach(qubit -> rows.set(2 * qubit, row(qubit, false).behind(axis, quarters)));
    }
}
