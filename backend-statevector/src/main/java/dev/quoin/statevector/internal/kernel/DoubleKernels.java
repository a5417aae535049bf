package dev.quoin.statevector.internal.kernel;

import java.util.Arrays;

/**
 * The kernels in plain Java: the fallback, and what the SIMD ones are tested against. The build derives the twin in the
 * other precision from this file, by replacing the type in names, arrays and casts. So locals here are {@code var}.
 */
class DoubleKernels extends Kernels {
    DoubleKernels(int laneBits) {
        super(laneBits, Double.BYTES);
    }

    @Override
    public String description() {
        return "scalar kernels";
    }

    @Override
    public final Object allocate(int length) {
        return new double[length];
    }

    @Override
    public final void clear(Object array, int from, int length) {
        Arrays.fill((double[]) array, from, from + length, 0);
    }

    @Override
    public final double get(Object array, int at) {
        return ((double[]) array)[at];
    }

    @Override
    public final void set(Object array, int at, double value) {
        ((double[]) array)[at] = (double) value;
    }

    private void multiply(double[] a, int at, double[] factors, int from) {
        for (int i = at, k = from; i < at + lanes; i++, k++) {
            var re = a[i];
            var im = a[i + lanes];
            a[i] = factors[k] * re - factors[k + lanes] * im;
            a[i + lanes] = factors[k] * im + factors[k + lanes] * re;
        }
    }

    @Override
    public void scale(Object array, int base, int free, Object factors) {
        int rest = 0;
        do {
            multiply((double[]) array, base + rest, (double[]) factors, 0);
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void diagonal(Object array, int base, int free, Object table, int[] entries) {
        for (int k = 0, rest = 0; k < entries.length; k++, rest = (rest - free) & free) {
            multiply((double[]) array, base + rest, (double[]) table, entries[k]);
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
        var s = (double) lowTangent;
        var t = (double) highTangent;
        for (int k = 0, rest = 0; k < entries.length; k++, rest = (rest - free) & free) {
            multiply(a, base + rest, (double[]) table, entries[k]);
            multiply(a, base + rest + low, (double[]) table, entries[k] + group);
            multiply(a, base + rest + high, (double[]) table, entries[k] + 2 * group);
            multiply(a, base + rest + low + high, (double[]) table, entries[k] + 3 * group);
            for (int i = base + rest; i < base + rest + group; i++) {
                var x0 = a[i] - s * a[i + low];
                var x1 = a[i + low] + s * a[i];
                var x2 = a[i + high] - s * a[i + low + high];
                var x3 = a[i + low + high] + s * a[i + high];
                a[i] = x0 - t * x2;
                a[i + low] = x1 - t * x3;
                a[i + high] = x2 + t * x0;
                a[i + low + high] = x3 + t * x1;
            }
        }
    }

    @Override
    public void rotateThree(Object array, int base, int free, int[] strides, Object tangents) {
        double[] a = (double[]) array;
        double[] by = (double[]) tangents;
        var r = by[0];
        var s = by[1];
        var t = by[2];
        int first = strides[0];
        int second = strides[1];
        int third = strides[2];
        int all = free | (group - 1);
        int rest = 0;
        do {
            int at0 = base + rest;
            int at1 = at0 + first;
            int at2 = at0 + second;
            int at3 = at1 + second;
            var y0 = a[at0] - r * a[at1];
            var y1 = a[at1] + r * a[at0];
            var y2 = a[at2] - r * a[at3];
            var y3 = a[at3] + r * a[at2];
            var y4 = a[at0 + third] - r * a[at1 + third];
            var y5 = a[at1 + third] + r * a[at0 + third];
            var y6 = a[at2 + third] - r * a[at3 + third];
            var y7 = a[at3 + third] + r * a[at2 + third];
            var x0 = y0 - s * y2;
            var x2 = y2 + s * y0;
            var x1 = y1 - s * y3;
            var x3 = y3 + s * y1;
            var x4 = y4 - s * y6;
            var x6 = y6 + s * y4;
            var x5 = y5 - s * y7;
            var x7 = y7 + s * y5;
            a[at0] = x0 - t * x4;
            a[at0 + third] = x4 + t * x0;
            a[at1] = x1 - t * x5;
            a[at1 + third] = x5 + t * x1;
            a[at2] = x2 - t * x6;
            a[at2 + third] = x6 + t * x2;
            a[at3] = x3 - t * x7;
            a[at3 + third] = x7 + t * x3;
            rest = (rest - all) & all;
        } while (rest != 0);
    }

    @Override
    public void rotateLane(
            Object array,
            int base,
            int free,
            Object table,
            int[] entries,
            int bit,
            int stride,
            Object laneTangents,
            double tangent) {
        double[] a = (double[]) array;
        double[] s = (double[]) laneTangents;
        var t = (double) tangent;
        for (int k = 0, rest = 0; k < entries.length; k++, rest = (rest - free) & free) {
            multiply(a, base + rest, (double[]) table, entries[k]);
            multiply(a, base + rest + stride, (double[]) table, entries[k] + group);
            for (int lane = bit; lane < group; lane = (lane + 1) | bit) {
                int i = base + rest + lane - bit;
                var up = s[lane & (lanes - 1)];
                var down = s[(lane - bit) & (lanes - 1)];
                var x0 = a[i] + down * a[i + bit];
                var x1 = a[i + bit] + up * a[i];
                var x2 = a[i + stride] + down * a[i + stride + bit];
                var x3 = a[i + stride + bit] + up * a[i + stride];
                a[i] = x0 - t * x2;
                a[i + bit] = x1 - t * x3;
                a[i + stride] = x2 + t * x0;
                a[i + stride + bit] = x3 + t * x1;
            }
        }
    }

    @Override
    public void dense1(Object array, int base, int free, int stride, Object matrix) {
        double[] a = (double[]) array;
        double[] m = (double[]) matrix;
        int rest = 0;
        do {
            for (int lane = 0, i = base + rest; lane < lanes; lane++, i++) {
                var r0 = a[i];
                var i0 = a[i + lanes];
                var r1 = a[i + stride];
                var i1 = a[i + stride + lanes];
                for (int row = 0, k = lane; row < 2; row++, k += 2 * group) {
                    a[i + row * stride] = m[k] * r0 - m[k + lanes] * i0 + m[k + group] * r1 - m[k + group + lanes] * i1;
                    a[i + row * stride + lanes] =
                            m[k] * i0 + m[k + lanes] * r0 + m[k + group] * i1 + m[k + group + lanes] * r1;
                }
            }
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void dense2(Object array, int base, int free, int low, int high, Object matrix) {
        double[] a = (double[]) array;
        double[] m = (double[]) matrix;
        int rest = 0;
        do {
            for (int i = base + rest; i < base + rest + lanes; i++) {
                var r0 = a[i];
                var i0 = a[i + lanes];
                var r1 = a[i + low];
                var i1 = a[i + low + lanes];
                var r2 = a[i + high];
                var i2 = a[i + high + lanes];
                var r3 = a[i + low + high];
                var i3 = a[i + low + high + lanes];
                for (int row = 0, k = 0; row < 4; row++, k += 8) {
                    int out = i + (row & 1) * low + (row >> 1) * high;
                    a[out] = (m[k] * r0 + m[k + 2] * r1 + m[k + 4] * r2 + m[k + 6] * r3)
                            - (m[k + 1] * i0 + m[k + 3] * i1 + m[k + 5] * i2 + m[k + 7] * i3);
                    a[out + lanes] = (m[k] * i0 + m[k + 2] * i1 + m[k + 4] * i2 + m[k + 6] * i3)
                            + (m[k + 1] * r0 + m[k + 3] * r1 + m[k + 5] * r2 + m[k + 7] * r3);
                }
            }
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void exchange(Object array, int base, int free, int distance) {
        swap((double[]) array, base, free | (group - 1), distance);
    }

    @Override
    public void swapLane(Object array, int base, int free, int stride, int laneBit) {
        int bit = 1 << laneBit;
        swap((double[]) array, base + bit, free | (group - 1 - bit), stride - bit);
    }

    private static void swap(double[] a, int base, int free, int distance) {
        int rest = 0;
        do {
            var held = a[base + rest];
            a[base + rest] = a[base + rest + distance];
            a[base + rest + distance] = held;
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void overlap(
            Object array, int base, int free, Object other, int otherBase, int flips, int signs, Object sums) {
        double[] a = (double[]) array;
        double[] b = (double[]) other;
        double[] out = (double[]) sums;
        Arrays.fill(out, 0);
        int rest = 0;
        do {
            int sign = 1 - 2 * (Integer.bitCount(rest & signs) & 1);
            for (int lane = 0; lane < lanes; lane++) {
                int i = base + rest + lane;
                int j = otherBase + ((rest + lane) ^ flips);
                out[lane] += sign * (b[j] * a[i] + b[j + lanes] * a[i + lanes]);
                out[lane + lanes] += sign * (b[j] * a[i + lanes] - b[j + lanes] * a[i]);
            }
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void accumulate(
            Object array, int base, int free, Object other, int otherBase, int flips, int signs, Object factors) {
        double[] a = (double[]) array;
        double[] b = (double[]) other;
        double[] f = (double[]) factors;
        int rest = 0;
        do {
            int sign = 1 - 2 * (Integer.bitCount(rest & signs) & 1);
            for (int lane = 0; lane < lanes; lane++) {
                int j = otherBase + ((rest + lane) ^ flips);
                a[base + rest + lane] += sign * (f[lane] * b[j] - f[lane + lanes] * b[j + lanes]);
                a[base + rest + lane + lanes] += sign * (f[lane] * b[j + lanes] + f[lane + lanes] * b[j]);
            }
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void read(Object array, int base, int free, int distance, int low, int high, Object sums) {
        Arrays.fill((double[]) sums, 0, 6 * lanes, 0);
        int all = free | low | high | (lanes - 1);
        read((double[]) array, base, all, distance, low, (double[]) sums, 0);
        read((double[]) array, base, all, distance, high, (double[]) sums, 3 * lanes);
    }

    private void read(double[] a, int base, int all, int distance, int bit, double[] sums, int at) {
        int rest = 0;
        do {
            int i = base + rest;
            int j = base + (rest ^ bit);
            int sum = at + (rest & (lanes - 1));
            var re = a[i + distance];
            var im = a[i + distance + lanes];
            sums[sum] += re * a[j + lanes] - im * a[j];
            sums[sum + lanes] += (i > j ? 1 : -1) * (re * a[j] + im * a[j + lanes]);
            sums[sum + 2 * lanes] += i > j ? re * a[i + lanes] - im * a[i] : 0;
            rest = (rest - all) & all;
        } while (rest != 0);
    }

    @Override
    public void tabulate(Object array, int base, int free, int distance, Object table, int[] entries) {
        double[] a = (double[]) array;
        double[] sums = (double[]) table;
        for (int k = 0, rest = 0; k < entries.length; k++, rest = (rest - free) & free) {
            for (int lane = 0, i = base + rest; lane < lanes; lane++, i++) {
                sums[entries[k] + lane] += a[i + distance] * a[i + lanes] - a[i + distance + lanes] * a[i];
            }
        }
    }

    @Override
    public void sum(Object table, int base, int free, Object sums) {
        double[] out = (double[]) sums;
        Arrays.fill(out, 0, lanes, 0);
        int all = free | (lanes - 1);
        int rest = 0;
        do {
            out[rest & (lanes - 1)] += ((double[]) table)[base + rest];
            rest = (rest - all) & all;
        } while (rest != 0);
    }
}
