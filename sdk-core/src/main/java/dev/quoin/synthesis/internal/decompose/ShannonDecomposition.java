package dev.quoin.synthesis.internal.decompose;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.internal.math.Polar;
import dev.quoin.internal.math.Schur;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Any unitary as CX and one-qubit gates, by the block-ZXZ form of the quantum Shannon decomposition. */
public final class ShannonDecomposition {
    private ShannonDecomposition() {}

    /** Adds gates whose product is {@code u} on {@code qubits}. */
    public static void decompose(Matrix u, List<Integer> qubits, List<Operation> out) {
        if (qubits.size() == 1) {
            out.addAll(EulerAngles.of(u).on(qubits.get(0)));
        } else if (u.isDiagonal(Angles.ROUNDING) && qubits.size() != 2) {
            Multiplexor.diagonal(
                    IntStream.range(0, u.size())
                            .mapToDouble(i -> u.get(i, i).arg())
                            .toArray(),
                    qubits,
                    out);
        } else if (qubits.size() == 2) {
            TwoQubitCircuit.withCx(u).forEach(gate -> out.add(gate.mapQubits(qubits::get)));
        } else {
            split(u, qubits, out);
        }
    }

    /** U = (A1 ⊕ A2)·H·(I ⊕ B)·H·(I ⊕ C), with H on the top qubit. */
    private static void split(Matrix u, List<Integer> qubits, List<Operation> out) {
        List<Integer> low = qubits.subList(0, qubits.size() - 1);
        int top = qubits.get(low.size());
        Matrix x = block(u, 0, 0);
        Matrix y = block(u, 0, 1);
        Matrix identity = Matrix.identity(low.size());
        if (y.isCloseTo(identity.times(Complex.ZERO), Angles.ROUNDING)) {
            decompose(select(x, block(u, 1, 1), identity, low, top, out), low, out);
            return;
        }
        Matrix undoC = polar(y).adjoint().times(polar(x)).times(Complex.I);
        Matrix a1 = x.plus(y.times(undoC));
        Matrix a2 = block(u, 1, 0).plus(block(u, 1, 1).times(undoC));
        Matrix b = a1.adjoint().times(x).times(new Complex(2, 0)).plus(identity.times(new Complex(-1, 0)));
        Matrix carried = select(identity, undoC.adjoint(), identity, low, top, out);
        out.add(GateType.H.gate().on(top));
        carried = select(identity, b, carried, low, top, out);
        out.add(GateType.H.gate().on(top));
        decompose(select(a1, a2, carried, low, top, out), low, out);
    }

    /**
     * Applies {@code carried}, and then {@code ifZero} or {@code ifOne} as the top qubit says. The last unitary on the
     * low qubits is returned and not emitted, so that it merges with the next.
     */
    private static Matrix select(
            Matrix ifZero, Matrix ifOne, Matrix carried, List<Integer> low, int top, List<Operation> out) {
        Schur schur = new Schur(ifZero.times(ifOne.adjoint()).toArray(), ifZero.size());
        Matrix vectors = Matrix.of(schur.vectors());
        Complex[] roots = new Complex[ifZero.size()];
        double[] angles = new double[ifZero.size()];
        Arrays.setAll(roots, i -> Complex.phase(schur.phase(i) / 2));
        Arrays.setAll(angles, i -> -schur.phase(i));
        decompose(Matrix.diagonal(roots).times(vectors.adjoint()).times(ifOne).times(carried), low, out);
        Multiplexor.rotation(GateType.RZ, angles, low, top, out);
        return vectors;
    }

    private static Matrix polar(Matrix m) {
        return Matrix.of(Polar.unitaryFactor(m.toArray(), m.size()));
    }

    private static Matrix block(Matrix u, int row, int column) {
        int half = u.size() / 2;
        return Matrix.generate(half, (i, j) -> u.get(row * half + i, column * half + j));
    }
}
