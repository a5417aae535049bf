package dev.quoin.statevector;

import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. A vector narrower than a group covers it in several sweeps. The loops call no helpers
 * of their own: a vector passed to a method that the JIT does not inline is allocated on the heap.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> S =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = S.length();

    private final List<VectorShuffle<Double>> partners = new ArrayList<>();
    private final List<VectorMask<Double>> upperLanes = new ArrayList<>();

    VectorKernels() {
        if (WIDTH < 2) {
            throw new UnsupportedOperationException("this processor has no vectors of doubles");
        }
        for (int bit = 1; bit < WIDTH; bit *= 2) {
            int[] indices = new int[WIDTH];
            boolean[] upper = new boolean[WIDTH];
            for (int lane = 0; lane < WIDTH; lane++) {
                indices[lane] = lane ^ bit;
                upper[lane] = (lane & bit) != 0;
            }
            partners.add(VectorShuffle.fromArray(S, indices, 0));
            upperLanes.add(VectorMask.fromArray(S, upper, 0));
        }
    }

    @Override
    public String description() {
        return "SIMD kernels (" + S.vectorBitSize() + "-bit vectors)";
    }

    @Override
    public void scale(double[] a, int base, int free, double[] factors) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector fr = DoubleVector.fromArray(S, factors, lane);
            DoubleVector fi = DoubleVector.fromArray(S, factors, lane + LANES);
            int rest = 0;
            do {
                int i = base + rest + lane;
                DoubleVector re = DoubleVector.fromArray(S, a, i);
                DoubleVector im = DoubleVector.fromArray(S, a, i + LANES);
                fr.mul(re).sub(fi.mul(im)).intoArray(a, i);
                fr.fma(im, fi.mul(re)).intoArray(a, i + LANES);
                rest = (rest - free) & free;
            } while (rest != 0);
        }
    }

    @Override
    public void dense1(double[] a, int base, int free, int stride, double[] m) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector ar = DoubleVector.fromArray(S, m, lane);
            DoubleVector ai = DoubleVector.fromArray(S, m, lane + LANES);
            DoubleVector br = DoubleVector.fromArray(S, m, lane + 2 * LANES);
            DoubleVector bi = DoubleVector.fromArray(S, m, lane + 3 * LANES);
            DoubleVector cr = DoubleVector.fromArray(S, m, lane + 4 * LANES);
            DoubleVector ci = DoubleVector.fromArray(S, m, lane + 5 * LANES);
            DoubleVector dr = DoubleVector.fromArray(S, m, lane + 6 * LANES);
            DoubleVector di = DoubleVector.fromArray(S, m, lane + 7 * LANES);
            int rest = 0;
            do {
                int i = base + rest + lane;
                DoubleVector r0 = DoubleVector.fromArray(S, a, i);
                DoubleVector i0 = DoubleVector.fromArray(S, a, i + LANES);
                DoubleVector r1 = DoubleVector.fromArray(S, a, i + stride);
                DoubleVector i1 = DoubleVector.fromArray(S, a, i + stride + LANES);
                r0.fma(ar, r1.mul(br)).sub(i0.fma(ai, i1.mul(bi))).intoArray(a, i);
                i0.fma(ar, i1.mul(br)).add(r0.fma(ai, r1.mul(bi))).intoArray(a, i + LANES);
                r0.fma(cr, r1.mul(dr)).sub(i0.fma(ci, i1.mul(di))).intoArray(a, i + stride);
                i0.fma(cr, i1.mul(dr)).add(r0.fma(ci, r1.mul(di))).intoArray(a, i + stride + LANES);
                rest = (rest - free) & free;
            } while (rest != 0);
        }
    }

    @Override
    public void dense2(double[] a, int base, int free, int low, int high, double[] m) {
        int sweep = free | (LANES - WIDTH);
        int rest = 0;
        do {
            int i = base + rest;
            DoubleVector r0 = DoubleVector.fromArray(S, a, i);
            DoubleVector i0 = DoubleVector.fromArray(S, a, i + LANES);
            DoubleVector r1 = DoubleVector.fromArray(S, a, i + low);
            DoubleVector i1 = DoubleVector.fromArray(S, a, i + low + LANES);
            DoubleVector r2 = DoubleVector.fromArray(S, a, i + high);
            DoubleVector i2 = DoubleVector.fromArray(S, a, i + high + LANES);
            DoubleVector r3 = DoubleVector.fromArray(S, a, i + low + high);
            DoubleVector i3 = DoubleVector.fromArray(S, a, i + low + high + LANES);
            // The rows are written out: Java 17 puts vectors on the heap when they live across an inner loop.
            DoubleVector ar = DoubleVector.broadcast(S, m[0]);
            DoubleVector ai = DoubleVector.broadcast(S, m[1]);
            DoubleVector br = DoubleVector.broadcast(S, m[2]);
            DoubleVector bi = DoubleVector.broadcast(S, m[3]);
            DoubleVector cr = DoubleVector.broadcast(S, m[4]);
            DoubleVector ci = DoubleVector.broadcast(S, m[5]);
            DoubleVector dr = DoubleVector.broadcast(S, m[6]);
            DoubleVector di = DoubleVector.broadcast(S, m[7]);
            r0.fma(ar, r1.fma(br, r2.fma(cr, r3.mul(dr))))
                    .sub(i0.fma(ai, i1.fma(bi, i2.fma(ci, i3.mul(di)))))
                    .intoArray(a, i);
            i0.fma(ar, i1.fma(br, i2.fma(cr, i3.mul(dr))))
                    .add(r0.fma(ai, r1.fma(bi, r2.fma(ci, r3.mul(di)))))
                    .intoArray(a, i + LANES);
            ar = DoubleVector.broadcast(S, m[8]);
            ai = DoubleVector.broadcast(S, m[9]);
            br = DoubleVector.broadcast(S, m[10]);
            bi = DoubleVector.broadcast(S, m[11]);
            cr = DoubleVector.broadcast(S, m[12]);
            ci = DoubleVector.broadcast(S, m[13]);
            dr = DoubleVector.broadcast(S, m[14]);
            di = DoubleVector.broadcast(S, m[15]);
            r0.fma(ar, r1.fma(br, r2.fma(cr, r3.mul(dr))))
                    .sub(i0.fma(ai, i1.fma(bi, i2.fma(ci, i3.mul(di)))))
                    .intoArray(a, i + low);
            i0.fma(ar, i1.fma(br, i2.fma(cr, i3.mul(dr))))
                    .add(r0.fma(ai, r1.fma(bi, r2.fma(ci, r3.mul(di)))))
                    .intoArray(a, i + low + LANES);
            ar = DoubleVector.broadcast(S, m[16]);
            ai = DoubleVector.broadcast(S, m[17]);
            br = DoubleVector.broadcast(S, m[18]);
            bi = DoubleVector.broadcast(S, m[19]);
            cr = DoubleVector.broadcast(S, m[20]);
            ci = DoubleVector.broadcast(S, m[21]);
            dr = DoubleVector.broadcast(S, m[22]);
            di = DoubleVector.broadcast(S, m[23]);
            r0.fma(ar, r1.fma(br, r2.fma(cr, r3.mul(dr))))
                    .sub(i0.fma(ai, i1.fma(bi, i2.fma(ci, i3.mul(di)))))
                    .intoArray(a, i + high);
            i0.fma(ar, i1.fma(br, i2.fma(cr, i3.mul(dr))))
                    .add(r0.fma(ai, r1.fma(bi, r2.fma(ci, r3.mul(di)))))
                    .intoArray(a, i + high + LANES);
            ar = DoubleVector.broadcast(S, m[24]);
            ai = DoubleVector.broadcast(S, m[25]);
            br = DoubleVector.broadcast(S, m[26]);
            bi = DoubleVector.broadcast(S, m[27]);
            cr = DoubleVector.broadcast(S, m[28]);
            ci = DoubleVector.broadcast(S, m[29]);
            dr = DoubleVector.broadcast(S, m[30]);
            di = DoubleVector.broadcast(S, m[31]);
            r0.fma(ar, r1.fma(br, r2.fma(cr, r3.mul(dr))))
                    .sub(i0.fma(ai, i1.fma(bi, i2.fma(ci, i3.mul(di)))))
                    .intoArray(a, i + low + high);
            i0.fma(ar, i1.fma(br, i2.fma(cr, i3.mul(dr))))
                    .add(r0.fma(ai, r1.fma(bi, r2.fma(ci, r3.mul(di)))))
                    .intoArray(a, i + low + high + LANES);
            rest = (rest - sweep) & sweep;
        } while (rest != 0);
    }

    @Override
    public void swapLane(double[] a, int base, int free, int stride, int laneBit) {
        int bit = 1 << laneBit;
        int sweep = (free | (GROUP - WIDTH)) & ~bit;
        if (bit >= WIDTH) {
            swapVectors(a, base + bit, sweep, stride - bit);
            return;
        }
        VectorShuffle<Double> partner = partners.get(laneBit);
        VectorMask<Double> upper = upperLanes.get(laneBit);
        int rest = 0;
        do {
            DoubleVector zero = DoubleVector.fromArray(S, a, base + rest);
            DoubleVector one = DoubleVector.fromArray(S, a, base + rest + stride);
            DoubleVector crossing = one.blend(zero, upper).rearrange(partner);
            zero.blend(crossing, upper).intoArray(a, base + rest);
            crossing.blend(one, upper).intoArray(a, base + rest + stride);
            rest = (rest - sweep) & sweep;
        } while (rest != 0);
    }

    private static void swapVectors(double[] a, int base, int sweep, int distance) {
        int rest = 0;
        do {
            DoubleVector held = DoubleVector.fromArray(S, a, base + rest);
            DoubleVector.fromArray(S, a, base + rest + distance).intoArray(a, base + rest);
            held.intoArray(a, base + rest + distance);
            rest = (rest - sweep) & sweep;
        } while (rest != 0);
    }
}
