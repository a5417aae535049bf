package dev.quoin.synthesis.internal.decompose;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import java.util.List;

/** Rotations whose angle depends on the values of other qubits, and the diagonal gates made from them. */
public final class Multiplexor {
    private Multiplexor() {}

    /** Rotates {@code target} about Y or Z by {@code angles[i]} where the controls have the value i, in one CX per angle. */
    public static void rotation(
            GateType axis, double[] angles, List<Integer> controls, int target, List<Operation> out) {
        double[] weights = angles.clone();
        for (int half = 1; half < weights.length; half *= 2) {
            for (int i = 0; i < weights.length; i++) {
                if ((i & half) == 0) {
                    double low = weights[i];
                    weights[i] = (low + weights[i | half]) / 2;
                    weights[i | half] = (low - weights[i | half]) / 2;
                }
            }
        }
        int parity = 0;
        for (int step = 0; step < weights.length; step++) {
            int gray = step ^ (step >> 1);
            double weight = Angles.tidy(weights[gray]);
            if (weight != 0) {
                toggle(parity ^ gray, controls, target, out);
                parity = gray;
                out.add(axis.gate(weight).on(target));
            }
        }
        toggle(parity, controls, target, out);
    }

    private static void toggle(int mask, List<Integer> controls, int target, List<Operation> out) {
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            out.add(GateType.CX.gate().on(controls.get(Integer.numberOfTrailingZeros(rest)), target));
        }
    }

    /** Multiplies the state in which the qubits have the value i by e^(i·phases[i]). */
    public static void diagonal(double[] phases, List<Integer> qubits, List<Operation> out) {
        double[] rest = phases.clone();
        for (int top = qubits.size() - 1; top >= 0; top--) {
            double[] angles = new double[1 << top];
            for (int i = 0; i < angles.length; i++) {
                angles[i] = rest[i + angles.length] - rest[i];
                rest[i] += angles[i] / 2;
            }
            rotation(GateType.RZ, angles, qubits.subList(0, top), qubits.get(top), out);
        }
        if (rest[0] != 0) {
            out.add(GateType.GPHASE.gate(rest[0]).on());
        }
    }
}
