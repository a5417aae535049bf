package dev.quoin.statevector;

/** The kernels in plain Java: the fallback, and what the SIMD ones are tested against. */
final class ScalarKernels implements Kernels {
    @Override
    public String description() {
        return "scalar kernels";
    }

    @Override
    public void scale(double[] a, int base, int free, double[] factors) {
        int rest = 0;
        do {
            for (int lane = 0, i = base + rest; lane < LANES; lane++, i++) {
                double re = a[i];
                double im = a[i + LANES];
                a[i] = factors[lane] * re - factors[lane + LANES] * im;
                a[i + LANES] = factors[lane] * im + factors[lane + LANES] * re;
            }
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void dense1(double[] a, int base, int free, int stride, double[] m) {
        int rest = 0;
        do {
            for (int lane = 0, i = base + rest; lane < LANES; lane++, i++) {
                double r0 = a[i];
                double i0 = a[i + LANES];
                double r1 = a[i + stride];
                double i1 = a[i + stride + LANES];
                for (int row = 0, k = lane; row < 2; row++, k += 2 * GROUP) {
                    a[i + row * stride] = m[k] * r0 - m[k + LANES] * i0 + m[k + GROUP] * r1 - m[k + GROUP + LANES] * i1;
                    a[i + row * stride + LANES] =
                            m[k] * i0 + m[k + LANES] * r0 + m[k + GROUP] * i1 + m[k + GROUP + LANES] * r1;
                }
            }
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void dense2(double[] a, int base, int free, int low, int high, double[] m) {
        int rest = 0;
        do {
            for (int i = base + rest; i < base + rest + LANES; i++) {
                double r0 = a[i];
                double i0 = a[i + LANES];
                double r1 = a[i + low];
                double i1 = a[i + low + LANES];
                double r2 = a[i + high];
                double i2 = a[i + high + LANES];
                double r3 = a[i + low + high];
                double i3 = a[i + low + high + LANES];
                for (int row = 0, k = 0; row < 4; row++, k += 8) {
                    int out = i + (row & 1) * low + (row >> 1) * high;
                    a[out] = m[k] * r0
                            - m[k + 1] * i0
                            + m[k + 2] * r1
                            - m[k + 3] * i1
                            + m[k + 4] * r2
                            - m[k + 5] * i2
                            + m[k + 6] * r3
                            - m[k + 7] * i3;
                    a[out + LANES] = m[k] * i0
                            + m[k + 1] * r0
                            + m[k + 2] * i1
                            + m[k + 3] * r1
                            + m[k + 4] * i2
                            + m[k + 5] * r2
                            + m[k + 6] * i3
                            + m[k + 7] * r3;
                }
            }
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void swapLane(double[] a, int base, int free, int stride, int laneBit) {
        int bit = 1 << laneBit;
        int rest = 0;
        do {
            for (int lane = bit; lane < GROUP; lane = (lane + 1) | bit) {
                int i = base + rest + lane;
                double held = a[i];
                a[i] = a[i + stride - bit];
                a[i + stride - bit] = held;
            }
            rest = (rest - free) & free;
        } while (rest != 0);
    }
}
