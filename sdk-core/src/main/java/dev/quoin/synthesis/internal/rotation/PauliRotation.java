package dev.quoin.synthesis.internal.rotation;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.List;

/** The gate that multiplies by e^(i·angle) the states on which a Hermitian Pauli operator is −1. T is the rotation about Z by π/4.
 *
 * @param axis the operator
 * @param angle the angle
 */
public record PauliRotation(PauliString axis, double angle) {
    /** The rotation by a multiple of π/4. */
    public static PauliRotation eighths(PauliString axis, int count) {
        return new PauliRotation(axis, (count & 7) * Math.PI / 4);
    }

    /** The angle in units of π/4, from 0 to 7, or −1 if it is no multiple of that. */
    public int eighths() {
        long count = Math.round(angle / (Math.PI / 4));
        return Math.abs(angle - count * Math.PI / 4) < Angles.ROUNDING ? (int) (count & 7) : -1;
    }

    /** Whether its angle is a multiple of π/2. */
    public boolean isClifford() {
        return eighths() % 2 == 0;
    }

    /** Whether its angle is an odd multiple of π/4. */
    public boolean isT() {
        return eighths() % 2 == 1;
    }

    /** Follows a circuit by this Clifford rotation, given the tableau of the circuit's inverse. */
    public void appendTo(CliffordTableau inverse) {
        inverse.prependInverseRotation(axis, eighths() / 2);
    }

    /** The same rotation as seen from before a Clifford one. */
    public PauliRotation conjugatedBy(PauliRotation clifford) {
        return new PauliRotation(axis.conjugatedByRotation(clifford.axis, clifford.eighths() / 2), angle);
    }

    /** A rotation about Z, as table gates. */
    public static List<Operation> gates(double angle, int qubit) {
        int eighths = new PauliRotation(PauliString.IDENTITY, angle).eighths();
        List<GateType> types =
                switch (eighths) {
                    case 1 -> List.of(GateType.T);
                    case 2 -> List.of(GateType.S);
                    case 3 -> List.of(GateType.S, GateType.T);
                    case 4 -> List.of(GateType.Z);
                    case 5 -> List.of(GateType.Z, GateType.T);
                    case 6 -> List.of(GateType.SDG);
                    case 7 -> List.of(GateType.TDG);
                    default -> List.of();
                };
        return eighths < 0
                ? List.of(GateType.P.gate(angle).on(qubit))
                : types.stream().<Operation>map(type -> type.gate().on(qubit)).toList();
    }
}
