package dev.quoin.statevector.internal.kernel;

/**
 * The kernels for a JVM without the Vector API. With one lane, the parts of an amplitude are neighbours, and the main kernels keep
 * all that they work on in registers.
 */
final class DoubleScalarKernels extends DoubleKernels {
    DoubleScalarKernels() {
        super(0);
    }

    @Override
    public void diagonal(Object array, int base, int free, Object table, int[] entries) {
        double[] a = (double[]) array;
        double[] d = (double[]) table;
        int rest = 0;
        for (int e : entries) {
            int i = base + rest;
            var re = a[i];
            var im = a[i + 1];
            var fr = d[e];
            var fi = d[e + 1];
            a[i] = fr * re - fi * im;
            a[i + 1] = fr * im + fi * re;
            rest = (rest - free) & free;
        }
    }

    @Override
    public void rotate(
            Object array,
            int base,
            int free,
            Object table,
            int[] entries,
            int low,
            int high,
            double lowTangent,
            double highTangent) {
        double[] a = (double[]) array;
        double[] d = (double[]) table;
        var s = (double) lowTangent;
        var t = (double) highTangent;
        int rest = 0;
        int k = 0;
        do {
            int i = base + rest;
            int atLow = i + low;
            int atHigh = i + high;
            int atBoth = atLow + high;
            int e = entries[k++];
            var i3 = d[e + 7] * a[atBoth] + d[e + 6] * a[atBoth + 1];
            var r1 = d[e + 2] * a[atLow] - d[e + 3] * a[atLow + 1];
            var i1 = d[e + 3] * a[atLow] + d[e + 2] * a[atLow + 1];
            var r2 = d[e + 4] * a[atHigh] - d[e + 5] * a[atHigh + 1];
            var i2 = d[e + 5] * a[atHigh] + d[e + 4] * a[atHigh + 1];
            var r3 = d[e + 6] * a[atBoth] - d[e + 7] * a[atBoth + 1];
            var r0 = d[e] * a[i] - d[e + 1] * a[i + 1];
            var i0 = d[e + 1] * a[i] + d[e] * a[i + 1];

            var x0 = r0 - s * r1;
            var x1 = r1 + s * r0;
            var x2 = r2 - s * r3;
            var x3 = r3 + s * r2;
            a[i] = x0 - t * x2;
            a[atLow] = x1 - t * x3;
            a[atHigh] = x2 + t * x0;
            a[atBoth] = x3 + t * x1;

            x0 = i0 - s * i1;
            x1 = i1 + s * i0;
            x2 = i2 - s * i3;
            x3 = i3 + s * i2;
            a[i + 1] = x0 - t * x2;
            a[atLow + 1] = x1 - t * x3;
            a[atHigh + 1] = x2 + t * x0;
            a[atBoth + 1] = x3 + t * x1;
            rest = (rest - free) & free;
        } while (rest != 0);
    }
}
