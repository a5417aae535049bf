package dev.quoin.synthesis.internal.gridsynth;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The matrix with rows (u, −t*) and (t, u*), of determinant 1, in high precision. */
public final class Su2Matrix {
    final FixedComplex u;
    final FixedComplex t;

    Su2Matrix(FixedComplex u, FixedComplex t) {
        this.u = u;
        this.t = t;
    }

    /** A one-qubit gate up to phase. Its angles, or else its entries, are read as exact. */
    public static Su2Matrix of(Gate gate, int bits) {
        if (!(gate instanceof Gate.Standard standard)) {
            return of(gate.matrix(), bits);
        }
        double[] a = gate.expressions().stream().mapToDouble(Expr::value).toArray();
        return switch (standard.type()) {
            case RZ, P, U1 -> aboutZ(a[0], bits);
            case RX -> aboutX(a[0], bits);
            case RY -> aboutY(a[0], bits);
            case U, U3, BUILTIN_U ->
                aboutZ(a[1], bits).times(aboutY(a[0], bits)).times(aboutZ(a[2], bits));
            case U2 ->
                aboutZ(a[0], bits)
                        .times(snapped(GateType.RY.gate(Math.PI / 2).matrix(), bits))
                        .times(aboutZ(a[1], bits));
            case R, PRX -> aboutX(a[0], bits).conjugatedByRz(a[1]);
            case GPI -> snapped(GateType.X.gate().matrix(), bits).conjugatedByRz(a[0]);
            case GPI2 -> snapped(GateType.SX.gate().matrix(), bits).conjugatedByRz(a[0]);
            default -> snapped(gate.matrix(), bits);
        };
    }

    private static Su2Matrix of(Matrix m, int bits) {
        FixedComplex[] e = IntStream.range(0, 4)
                .mapToObj(i -> FixedComplex.of(
                        m.get(i / 2, i % 2).re(), m.get(i / 2, i % 2).im(), bits))
                .toArray(FixedComplex[]::new);
        FixedComplex unphase =
                e[0].times(e[3]).minus(e[1].times(e[2])).unit().halfway().conjugate();
        FixedComplex u = e[0].times(unphase).plus(e[3].times(unphase).conjugate());
        FixedComplex t = e[2].times(unphase).minus(e[1].times(unphase).conjugate());
        FixedPoint scale = FixedPoint.of(1, bits).over(u.dot(u).plus(t.dot(t)).sqrt());
        return new Su2Matrix(u.times(scale), t.times(scale));
    }

    /** The Clifford gate, T or T† of which a matrix is the rounded form. */
    public static Su2Matrix snapped(Matrix matrix, int bits) {
        FixedComplex eighth = FixedComplex.sixteenth(bits);
        List<FixedPoint> exact = List.of(
                FixedPoint.of(0, bits),
                FixedPoint.of(1, bits),
                FixedPoint.of(0.5, bits),
                FixedPoint.of(1, bits).scale(-1),
                eighth.re(),
                eighth.im());
        UnaryOperator<FixedPoint> snap = part -> {
            FixedPoint nearest = Collections.min(
                    exact, Comparator.comparing(value -> value.minus(part.abs()).abs()));
            return part.signum() < 0 ? nearest.negate() : nearest;
        };
        Su2Matrix rough = of(matrix, bits);
        return new Su2Matrix(
                new FixedComplex(snap.apply(rough.u.re()), snap.apply(rough.u.im())),
                new FixedComplex(snap.apply(rough.t.re()), snap.apply(rough.t.im())));
    }

    private static Su2Matrix aboutZ(double angle, int bits) {
        return new Su2Matrix(FixedComplex.phase(-angle / 2, bits), FixedComplex.of(0, 0, bits));
    }

    private static Su2Matrix aboutY(double angle, int bits) {
        FixedComplex half = FixedComplex.phase(angle / 2, bits);
        return new Su2Matrix(
                new FixedComplex(half.re(), FixedPoint.of(0, bits)),
                new FixedComplex(half.im(), FixedPoint.of(0, bits)));
    }

    private static Su2Matrix aboutX(double angle, int bits) {
        Su2Matrix y = aboutY(angle, bits);
        return new Su2Matrix(y.u, y.t.times(FixedComplex.of(0, -1, bits)));
    }

    private Su2Matrix conjugatedByRz(double angle) {
        return new Su2Matrix(u, t.times(FixedComplex.phase(angle, bits())));
    }

    int bits() {
        return u.re().bits();
    }

    /** The product: {@code other} acts first. */
    public Su2Matrix times(Su2Matrix other) {
        return new Su2Matrix(
                u.times(other.u).minus(t.conjugate().times(other.t)),
                t.times(other.u).plus(u.conjugate().times(other.t)));
    }

    /** The size of the entries off the diagonal. */
    public double offDiagonal() {
        return t.abs().value();
    }

    /** An upper bound on the operator norm of the difference, at the best phase. */
    public double distance(Su2Matrix other) {
        boolean opposed = u.dot(other.u).plus(t.dot(other.t)).signum() < 0;
        FixedComplex du = opposed ? u.plus(other.u) : u.minus(other.u);
        FixedComplex dt = opposed ? t.plus(other.t) : t.minus(other.t);
        return Math.sqrt(du.dot(du).plus(dt.dot(dt)).abs().value()) * (1 + 1e-14);
    }
}
