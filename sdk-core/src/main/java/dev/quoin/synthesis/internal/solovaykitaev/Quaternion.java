package dev.quoin.synthesis.internal.solovaykitaev;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;

/** The one-qubit unitary w − i(xX + yY + zZ), which stands for all those that differ from it by a phase. */
public record Quaternion(double w, double x, double y, double z) {
    /** The identity. */
    public static final Quaternion ONE = new Quaternion(1, 0, 0, 0);

    /** The quaternion of a one-qubit unitary. */
    public static Quaternion of(Matrix u) {
        Complex determinant = u.get(0, 0).times(u.get(1, 1)).minus(u.get(0, 1).times(u.get(1, 0)));
        Complex unphase = Complex.phase(-determinant.arg() / 2);
        Complex top = u.get(0, 0).times(unphase).plus(u.get(1, 1).times(unphase).conjugate());
        Complex bottom =
                u.get(1, 0).times(unphase).minus(u.get(0, 1).times(unphase).conjugate());
        return new Quaternion(top.re(), -bottom.im(), bottom.re(), -top.im()).normalised();
    }

    /** The rotation by {@code angle} about the unit axis. */
    public static Quaternion rotation(double angle, double x, double y, double z) {
        double sin = StrictMath.sin(angle / 2);
        return new Quaternion(StrictMath.cos(angle / 2), sin * x, sin * y, sin * z);
    }

    /** The product: {@code q} acts first. */
    public Quaternion times(Quaternion q) {
        return new Quaternion(
                w * q.w - x * q.x - y * q.y - z * q.z,
                w * q.x + x * q.w + y * q.z - z * q.y,
                w * q.y - x * q.z + y * q.w + z * q.x,
                w * q.z + x * q.y - y * q.x + z * q.w);
    }

    /** The inverse. */
    public Quaternion inverse() {
        return new Quaternion(w, -x, -y, -z);
    }

    /** The negative, which stands for the same gate. */
    public Quaternion negate() {
        return new Quaternion(-w, -x, -y, -z);
    }

    /** The same with length 1. */
    public Quaternion normalised() {
        double length = Math.sqrt(w * w + x * x + y * y + z * z);
        return new Quaternion(w / length, x / length, y / length, z / length);
    }

    /** The operator norm at the best phase. Entries are subtracted, since a trace cannot resolve less than 1e-8. */
    public double distance(Quaternion q) {
        double sign = w * q.w + x * q.x + y * q.y + z * q.z < 0 ? -1 : 1;
        double dw = w - sign * q.w;
        double dx = x - sign * q.x;
        double dy = y - sign * q.y;
        double dz = z - sign * q.z;
        return Math.sqrt(dw * dw + dx * dx + dy * dy + dz * dz);
    }

    /** The length of the vector part: the sine of half the rotation's angle. */
    public double sine() {
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** The rotation's axis as a pure quaternion; Z for the identity, which has none. */
    public Quaternion axis() {
        return sine() < 1e-100 ? new Quaternion(0, 0, 0, 1) : new Quaternion(0, x, y, z).normalised();
    }
}
