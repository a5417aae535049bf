package dev.quoin.synthesis.internal.decompose;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.List;

/**
 * A one-qubit unitary as e^(i·phase)·Rz(phi)·Ry(theta)·Rz(lambda).
 *
 * @param theta from 0 to π
 * @param phi the last rotation in time
 * @param lambda the first rotation in time; 0 where only a sum or a difference is determined
 * @param phase the global phase
 */
public record EulerAngles(double theta, double phi, double lambda, double phase) {
    /** The angles of a matrix. */
    public static EulerAngles of(Matrix u) {
        Complex determinant = u.get(0, 0).times(u.get(1, 1)).minus(u.get(0, 1).times(u.get(1, 0)));
        Complex unphase = Complex.phase(-determinant.arg() / 2);
        Complex cos = u.get(1, 1).times(unphase);
        Complex sin = u.get(1, 0).times(unphase);
        double theta = Angles.tidy(2 * StrictMath.atan2(sin.abs(), cos.abs()));
        double halfSum = theta == Math.PI ? sin.arg() : cos.arg();
        double halfDifference = theta == 0 ? cos.arg() : sin.arg();
        double phi = Angles.tidy(Angles.wrap(halfSum + halfDifference));
        double lambda = Angles.tidy(Angles.wrap(halfSum - halfDifference));
        return new EulerAngles(
                theta,
                phi,
                lambda,
                Angles.phaseBetween(u, GateType.U3.gate(theta, phi, lambda).matrix()));
    }

    /** The unitary as one table gate and a global phase. */
    public List<Operation> on(int qubit) {
        List<Operation> out = new ArrayList<>(2);
        if (theta != 0) {
            out.add(GateType.U3.gate(theta, phi, lambda).on(qubit));
        } else if (phi != 0) {
            out.add(GateType.RZ.gate(phi).on(qubit));
        }
        if (phase != 0) {
            out.add(GateType.GPHASE.gate(phase).on());
        }
        return out;
    }
}
