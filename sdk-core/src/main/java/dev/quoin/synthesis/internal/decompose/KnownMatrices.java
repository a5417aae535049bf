package dev.quoin.synthesis.internal.decompose;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** Finds a table gate or a control in a user's matrix, which the general decomposition would smear over odd angles. */
final class KnownMatrices {
    private KnownMatrices() {}

    static Optional<List<Operation>> recognise(Matrix u, List<Integer> qubits) {
        if (qubits.size() < 2) {
            return Optional.empty();
        }
        for (GateType type : GateType.values()) {
            if (type.qubits() == qubits.size() && type.angles() == 0) {
                Matrix known = type.gate().matrix();
                if (Angles.equalUpToPhase(u, known, Angles.ROUNDING)) {
                    Gate phase = GateType.GPHASE.gate(Angles.phaseBetween(u, known));
                    return Optional.of(List.of(new Operation.Apply(type.gate(), qubits), phase.on()));
                }
            }
        }
        for (int control = 0; control < qubits.size(); control++) {
            if (isControl(u, control)) {
                int bit = 1 << control;
                IntUnaryOperator widen = i -> ((i & -bit) << 1) | bit | (i & (bit - 1));
                Matrix inner = Matrix.generate(u.size() / 2, (i, j) -> u.get(widen.applyAsInt(i), widen.applyAsInt(j)));
                List<Integer> order = new ArrayList<>(qubits);
                order.add(0, order.remove(control));
                return Optional.of(
                        List.of(new Operation.Apply(Gate.of("block", inner).controlled(), order)));
            }
        }
        return Optional.empty();
    }

    private static boolean isControl(Matrix u, int qubit) {
        for (int i = 0; i < u.size(); i++) {
            for (int j = 0; j < u.size() && ((i >> qubit) & 1) == 0; j++) {
                if (u.get(i, j).minus(i == j ? Complex.ONE : Complex.ZERO).abs() > Angles.ROUNDING) {
                    return false;
                }
            }
        }
        return true;
    }
}
