package dev.quoin.synthesis.internal;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.synthesis.internal.solovaykitaev.Quaternion;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.IdentityHashMap;
import java.util.List;

/** Measures words of one-qubit gates. */
public final class WordDistance {
    /** Covers the rounding of a gate's own matrix, and of the last subtraction. */
    private static final double MARGIN = 1e-15;

    private static final MathContext DIGITS = new MathContext(40);
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal ROOT_HALF = HALF.sqrt(DIGITS);
    /** The magnitudes in the quaternions of Clifford and T gates. Doubles would drift over a long word. */
    private static final List<BigDecimal> EXACT_PARTS = List.of(
            BigDecimal.ZERO,
            BigDecimal.ONE,
            HALF,
            ROOT_HALF,
            HALF.add(ROOT_HALF.multiply(HALF)).sqrt(DIGITS),
            HALF.subtract(ROOT_HALF.multiply(HALF)).sqrt(DIGITS));

    /** For each part of a product: the parts of the right factor that meet w, x, y and z of the left, and the signs. */
    private static final int[] PARTNER = {0, 1, 2, 3, 1, 0, 3, 2, 2, 3, 0, 1, 3, 2, 1, 0};

    private static final int[] SIGN = {1, -1, -1, -1, 1, 1, 1, -1, 1, -1, 1, 1, 1, 1, -1, 1};

    private WordDistance() {}

    /** The matrix of some gates, in time order. */
    public static Matrix matrix(List<Gate> word) {
        IdentityHashMap<Gate, Matrix> matrices = new IdentityHashMap<>();
        Matrix product = Matrix.identity(1);
        for (Gate gate : word) {
            product = matrices.computeIfAbsent(gate, Gate::matrix).times(product);
        }
        return product;
    }

    /** An upper bound on a word's distance from {@code target}, from a product in twice a double's precision. */
    public static double distance(List<Gate> word, Quaternion target) {
        IdentityHashMap<Gate, double[]> letters = new IdentityHashMap<>();
        double[] product = {1, 0, 0, 0, 0, 0, 0, 0};
        for (Gate gate : word) {
            product = multiply(letters.computeIfAbsent(gate, WordDistance::precise), product);
        }
        return new Quaternion(product[0], product[1], product[2], product[3])
                        .normalised()
                        .distance(target)
                + MARGIN;
    }

    /** The four parts, and then what rounding left out of each. */
    private static double[] precise(Gate gate) {
        Quaternion q = Quaternion.of(gate.matrix());
        double[] parts = {q.w(), q.x(), q.y(), q.z(), 0, 0, 0, 0};
        for (int i = 0; i < 4; i++) {
            for (BigDecimal exact : EXACT_PARTS) {
                if (Math.abs(Math.abs(parts[i]) - exact.doubleValue()) < MARGIN) {
                    BigDecimal signed = parts[i] < 0 ? exact.negate() : exact;
                    parts[i] = signed.doubleValue();
                    parts[i + 4] = signed.subtract(new BigDecimal(parts[i])).doubleValue();
                }
            }
        }
        return parts;
    }

    private static double[] multiply(double[] a, double[] b) {
        double[] result = new double[8];
        for (int part = 0; part < 4; part++) {
            double high = 0;
            double low = 0;
            for (int i = 0; i < 4; i++) {
                int j = PARTNER[4 * part + i];
                double left = SIGN[4 * part + i] * a[i];
                double term = left * b[j];
                double sum = high + term;
                double absorbed = sum - high;
                low += (high - (sum - absorbed)) + (term - absorbed);
                low += Math.fma(left, b[j], -term) + left * b[j + 4] + SIGN[4 * part + i] * a[i + 4] * b[j];
                high = sum;
            }
            result[part] = high + low;
            result[part + 4] = low - (result[part] - high);
        }
        return result;
    }
}
