package dev.quoin.mps.internal;

/**
 * The hot loops, which add multiples of complex rows to others. The JIT compiles them to SIMD instructions, with no incubator
 * module. It does so only for loops that it has seen run long, and every state starts with short rows, so each loop is written
 * twice: once for short rows, and once for long ones.
 */
final class RowKernels {
    private static final int LONG_ROW = 16;

    private RowKernels() {}

    /** y += a·x, for the first {@code count} entries. */
    static void add(double[] yRe, double[] yIm, double aRe, double aIm, double[] xRe, double[] xIm, int count) {
        if (count >= LONG_ROW) {
            addLong(yRe, yIm, aRe, aIm, xRe, xIm, count);
            return;
        }
        for (int j = 0; j < count; j++) {
            double re = xRe[j];
            double im = xIm[j];
            yRe[j] += aRe * re - aIm * im;
            yIm[j] += aRe * im + aIm * re;
        }
    }

    private static void addLong(
            double[] yRe, double[] yIm, double aRe, double aIm, double[] xRe, double[] xIm, int count) {
        for (int j = 0; j < count; j++) {
            double re = xRe[j];
            double im = xIm[j];
            yRe[j] += aRe * re - aIm * im;
            yIm[j] += aRe * im + aIm * re;
        }
    }

    /** y += Σ a[k]·(row k of x), for k from {@code from} to below {@code to}, and the first {@code count} entries. */
    static void addRows(
            double[] yRe, double[] yIm, double[] aRe, double[] aIm, ComplexMatrix x, int from, int to, int count) {
        double[][] xRe = x.re;
        double[][] xIm = x.im;
        int k = from;
        for (; count >= LONG_ROW && k + 1 < to; k += 2) {
            addFour(yRe, aRe[k], xRe[k], -aIm[k], xIm[k], aRe[k + 1], xRe[k + 1], -aIm[k + 1], xIm[k + 1], count);
            addFour(yIm, aRe[k], xIm[k], aIm[k], xRe[k], aRe[k + 1], xIm[k + 1], aIm[k + 1], xRe[k + 1], count);
        }
        for (; k + 1 < to; k += 2) {
            addTwoShort(yRe, yIm, aRe, aIm, x, k, count);
        }
        for (; k < to; k++) {
            add(yRe, yIm, aRe[k], aIm[k], xRe[k], xIm[k], count);
        }
    }

    private static void addTwoShort(
            double[] yRe, double[] yIm, double[] aRe, double[] aIm, ComplexMatrix x, int k, int count) {
        double[] pRe = x.re[k];
        double[] pIm = x.im[k];
        double[] qRe = x.re[k + 1];
        double[] qIm = x.im[k + 1];
        double a = aRe[k];
        double b = aIm[k];
        double c = aRe[k + 1];
        double d = aIm[k + 1];
        for (int j = 0; j < count; j++) {
            double re = a * pRe[j] - b * pIm[j] + (c * qRe[j] - d * qIm[j]);
            double im = a * pIm[j] + b * pRe[j] + (c * qIm[j] + d * qRe[j]);
            yRe[j] += re;
            yIm[j] += im;
        }
    }

    /** Two complex rows at once halve the stores. One part at a time keeps the loop small enough to be vectorised. */
    private static void addFour(
            double[] y,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s,
            int count) {
        for (int j = 0; j < count; j++) {
            y[j] += a * p[j] + b * q[j] + c * r[j] + d * s[j];
        }
    }
}
