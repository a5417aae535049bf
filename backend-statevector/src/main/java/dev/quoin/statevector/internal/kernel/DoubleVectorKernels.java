package dev.quoin.statevector.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, with a lane for each of a vector's. The loops call no helpers of their own, since a
 * vector passed to a method that the JIT does not inline is put on the heap, and they are not counted loops, which it
 * would spend a long time unrolling.
 */
final class DoubleVectorKernels extends DoubleKernels {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int L = S.length();

    /**
     * No index is larger. Saying so lets the JIT fold constant offsets into addresses, which saves a third of the
     * instructions.
     */
    private static final int INDEX = (1 << 30) - 1;

    private static final double[] SIGNS = new double[2 * L];

    static {
        Arrays.fill(SIGNS, 0, L, 1);
        Arrays.fill(SIGNS, L, 2 * L, -1);
    }

    /** For each number, the shuffle that takes a lane to its exclusive or with that. */
    private final List<VectorShuffle<Double>> flipped = new ArrayList<>();

    private final List<VectorMask<Double>> upperLanes = new ArrayList<>();

    DoubleVectorKernels() {
        super(Integer.numberOfTrailingZeros(L));
        if (L < 2) {
            throw new UnsupportedOperationException("this processor has no vectors wide enough");
        }
        for (int flips = 0; flips < L; flips++) {
            int[] indices = new int[L];
            boolean[] upper = new boolean[L];
            for (int lane = 0; lane < L; lane++) {
                indices[lane] = lane ^ flips;
                upper[lane] = (lane & flips) != 0;
            }
            flipped.add(VectorShuffle.fromArray(S, indices, 0));
            upperLanes.add(VectorMask.fromArray(S, upper, 0));
        }
    }

    @Override
    public String description() {
        return "SIMD kernels (" + S.vectorBitSize() + "-bit vectors)";
    }

    @Override
    public void scale(Object array, int base, int free, Object factors) {
        double[] a = (double[]) array;
        DoubleVector fr = DoubleVector.fromArray(S, (double[]) factors, 0);
        DoubleVector fi = DoubleVector.fromArray(S, (double[]) factors, L);
        int rest = 0;
        do {
            int i = (base + rest) & INDEX;
            DoubleVector re = DoubleVector.fromArray(S, a, i);
            DoubleVector im = DoubleVector.fromArray(S, a, i + L);
            fr.mul(re).sub(fi.mul(im)).intoArray(a, i);
            fr.fma(im, fi.mul(re)).intoArray(a, i + L);
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void diagonal(Object array, int base, int free, Object table, int[] entries) {
        double[] a = (double[]) array;
        double[] d = (double[]) table;
        int rest = 0;
        int k = 0;
        do {
            int i = (base + rest) & INDEX;
            int e = entries[k++] & INDEX;
            DoubleVector re = DoubleVector.fromArray(S, a, i);
            DoubleVector im = DoubleVector.fromArray(S, a, i + L);
            DoubleVector fr = DoubleVector.fromArray(S, d, e);
            DoubleVector fi = DoubleVector.fromArray(S, d, e + L);
            fr.mul(re).sub(fi.mul(im)).intoArray(a, i);
            fr.fma(im, fi.mul(re)).intoArray(a, i + L);
            rest = (rest - free) & free;
        } while (rest != 0);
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
        DoubleVector s = DoubleVector.broadcast(S, (double) lowTangent);
        DoubleVector t = DoubleVector.broadcast(S, (double) highTangent);
        DoubleVector minusS = DoubleVector.broadcast(S, (double) -lowTangent);
        DoubleVector minusT = DoubleVector.broadcast(S, (double) -highTangent);
        int rest = 0;
        int k = 0;
        do {
            int i = (base + rest) & INDEX;
            int atLow = (i + low) & INDEX;
            int atHigh = (i + high) & INDEX;
            int atBoth = (atLow + high) & INDEX;
            int e = entries[k++] & INDEX;
            DoubleVector re = DoubleVector.fromArray(S, a, atLow);
            DoubleVector im = DoubleVector.fromArray(S, a, atLow + L);
            DoubleVector fr = DoubleVector.fromArray(S, d, e + 2 * L);
            DoubleVector fi = DoubleVector.fromArray(S, d, e + 3 * L);
            DoubleVector r1 = fr.mul(re).sub(fi.mul(im));
            DoubleVector i1 = fi.fma(re, fr.mul(im));
            re = DoubleVector.fromArray(S, a, atHigh);
            im = DoubleVector.fromArray(S, a, atHigh + L);
            fr = DoubleVector.fromArray(S, d, e + 4 * L);
            fi = DoubleVector.fromArray(S, d, e + 5 * L);
            DoubleVector r2 = fr.mul(re).sub(fi.mul(im));
            DoubleVector i2 = fi.fma(re, fr.mul(im));
            re = DoubleVector.fromArray(S, a, atBoth);
            im = DoubleVector.fromArray(S, a, atBoth + L);
            fr = DoubleVector.fromArray(S, d, e + 6 * L);
            fi = DoubleVector.fromArray(S, d, e + 7 * L);
            DoubleVector r3 = fr.mul(re).sub(fi.mul(im));
            DoubleVector i3 = fi.fma(re, fr.mul(im));
            re = DoubleVector.fromArray(S, a, i);
            im = DoubleVector.fromArray(S, a, i + L);
            fr = DoubleVector.fromArray(S, d, e);
            fi = DoubleVector.fromArray(S, d, e + L);
            DoubleVector r0 = fr.mul(re).sub(fi.mul(im));
            DoubleVector i0 = fi.fma(re, fr.mul(im));

            DoubleVector x0 = r1.fma(minusS, r0);
            DoubleVector x1 = r0.fma(s, r1);
            DoubleVector x2 = r3.fma(minusS, r2);
            DoubleVector x3 = r2.fma(s, r3);
            x2.fma(minusT, x0).intoArray(a, i);
            x0.fma(t, x2).intoArray(a, atHigh);
            x3.fma(minusT, x1).intoArray(a, atLow);
            x1.fma(t, x3).intoArray(a, atBoth);
            x0 = i1.fma(minusS, i0);
            x1 = i0.fma(s, i1);
            x2 = i3.fma(minusS, i2);
            x3 = i2.fma(s, i3);
            x2.fma(minusT, x0).intoArray(a, i + L);
            x0.fma(t, x2).intoArray(a, atHigh + L);
            x3.fma(minusT, x1).intoArray(a, atLow + L);
            x1.fma(t, x3).intoArray(a, atBoth + L);
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void rotateThree(Object array, int base, int free, int[] strides, Object tangents) {
        double[] a = (double[]) array;
        double[] by = (double[]) tangents;
        DoubleVector r = DoubleVector.broadcast(S, by[0]);
        DoubleVector s = DoubleVector.broadcast(S, by[1]);
        DoubleVector t = DoubleVector.broadcast(S, by[2]);
        DoubleVector minusR = DoubleVector.broadcast(S, -by[0]);
        DoubleVector minusS = DoubleVector.broadcast(S, -by[1]);
        DoubleVector minusT = DoubleVector.broadcast(S, -by[2]);
        int first = strides[0];
        int second = strides[1];
        int third = strides[2];
        int rest = 0;
        do {
            int at0 = (base + rest) & INDEX;
            int at1 = (at0 + first) & INDEX;
            int at2 = (at0 + second) & INDEX;
            int at3 = (at1 + second) & INDEX;
            int at4 = (at0 + third) & INDEX;
            int at5 = (at1 + third) & INDEX;
            int at6 = (at2 + third) & INDEX;
            int at7 = (at3 + third) & INDEX;

            DoubleVector x0 = DoubleVector.fromArray(S, a, at0);
            DoubleVector x1 = DoubleVector.fromArray(S, a, at1);
            DoubleVector y0 = x1.fma(minusR, x0);
            DoubleVector y1 = x0.fma(r, x1);
            DoubleVector x2 = DoubleVector.fromArray(S, a, at2);
            DoubleVector x3 = DoubleVector.fromArray(S, a, at3);
            DoubleVector y2 = x3.fma(minusR, x2);
            DoubleVector y3 = x2.fma(r, x3);
            DoubleVector x4 = DoubleVector.fromArray(S, a, at4);
            DoubleVector x5 = DoubleVector.fromArray(S, a, at5);
            DoubleVector y4 = x5.fma(minusR, x4);
            DoubleVector y5 = x4.fma(r, x5);
            DoubleVector x6 = DoubleVector.fromArray(S, a, at6);
            DoubleVector x7 = DoubleVector.fromArray(S, a, at7);
            DoubleVector y6 = x7.fma(minusR, x6);
            DoubleVector y7 = x6.fma(r, x7);
            x0 = y2.fma(minusS, y0);
            x2 = y0.fma(s, y2);
            x1 = y3.fma(minusS, y1);
            x3 = y1.fma(s, y3);
            x4 = y6.fma(minusS, y4);
            x6 = y4.fma(s, y6);
            x5 = y7.fma(minusS, y5);
            x7 = y5.fma(s, y7);
            x4.fma(minusT, x0).intoArray(a, at0);
            x0.fma(t, x4).intoArray(a, at4);
            x5.fma(minusT, x1).intoArray(a, at1);
            x1.fma(t, x5).intoArray(a, at5);
            x6.fma(minusT, x2).intoArray(a, at2);
            x2.fma(t, x6).intoArray(a, at6);
            x7.fma(minusT, x3).intoArray(a, at3);
            x3.fma(t, x7).intoArray(a, at7);

            // The imaginary parts are written out, to share the addresses.
            x0 = DoubleVector.fromArray(S, a, at0 + L);
            x1 = DoubleVector.fromArray(S, a, at1 + L);
            y0 = x1.fma(minusR, x0);
            y1 = x0.fma(r, x1);
            x2 = DoubleVector.fromArray(S, a, at2 + L);
            x3 = DoubleVector.fromArray(S, a, at3 + L);
            y2 = x3.fma(minusR, x2);
            y3 = x2.fma(r, x3);
            x4 = DoubleVector.fromArray(S, a, at4 + L);
            x5 = DoubleVector.fromArray(S, a, at5 + L);
            y4 = x5.fma(minusR, x4);
            y5 = x4.fma(r, x5);
            x6 = DoubleVector.fromArray(S, a, at6 + L);
            x7 = DoubleVector.fromArray(S, a, at7 + L);
            y6 = x7.fma(minusR, x6);
            y7 = x6.fma(r, x7);
            x0 = y2.fma(minusS, y0);
            x2 = y0.fma(s, y2);
            x1 = y3.fma(minusS, y1);
            x3 = y1.fma(s, y3);
            x4 = y6.fma(minusS, y4);
            x6 = y4.fma(s, y6);
            x5 = y7.fma(minusS, y5);
            x7 = y5.fma(s, y7);
            x4.fma(minusT, x0).intoArray(a, at0 + L);
            x0.fma(t, x4).intoArray(a, at4 + L);
            x5.fma(minusT, x1).intoArray(a, at1 + L);
            x1.fma(t, x5).intoArray(a, at5 + L);
            x6.fma(minusT, x2).intoArray(a, at2 + L);
            x2.fma(t, x6).intoArray(a, at6 + L);
            x7.fma(minusT, x3).intoArray(a, at3 + L);
            x3.fma(t, x7).intoArray(a, at7 + L);
            rest = (rest - free) & free;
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
        double[] d = (double[]) table;
        DoubleVector s = DoubleVector.fromArray(S, (double[]) laneTangents, 0);
        DoubleVector t = DoubleVector.broadcast(S, (double) tangent);
        DoubleVector minusT = DoubleVector.broadcast(S, (double) -tangent);
        VectorShuffle<Double> partner = flipped.get(bit);
        int rest = 0;
        int k = 0;
        do {
            int i = (base + rest) & INDEX;
            int j = (i + stride) & INDEX;
            int e = entries[k++] & INDEX;
            DoubleVector re = DoubleVector.fromArray(S, a, i);
            DoubleVector im = DoubleVector.fromArray(S, a, i + L);
            DoubleVector fr = DoubleVector.fromArray(S, d, e);
            DoubleVector fi = DoubleVector.fromArray(S, d, e + L);
            DoubleVector r0 = fr.mul(re).sub(fi.mul(im));
            DoubleVector i0 = fi.fma(re, fr.mul(im));
            re = DoubleVector.fromArray(S, a, j);
            im = DoubleVector.fromArray(S, a, j + L);
            fr = DoubleVector.fromArray(S, d, e + 2 * L);
            fi = DoubleVector.fromArray(S, d, e + 3 * L);
            DoubleVector r1 = fr.mul(re).sub(fi.mul(im));
            DoubleVector i1 = fi.fma(re, fr.mul(im));
            r0 = r0.rearrange(partner).fma(s, r0);
            i0 = i0.rearrange(partner).fma(s, i0);
            r1 = r1.rearrange(partner).fma(s, r1);
            i1 = i1.rearrange(partner).fma(s, i1);
            r1.fma(minusT, r0).intoArray(a, i);
            i1.fma(minusT, i0).intoArray(a, i + L);
            r0.fma(t, r1).intoArray(a, j);
            i0.fma(t, i1).intoArray(a, j + L);
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void dense1(Object array, int base, int free, int stride, Object matrix) {
        double[] a = (double[]) array;
        double[] m = (double[]) matrix;
        DoubleVector ar = DoubleVector.fromArray(S, m, 0);
        DoubleVector ai = DoubleVector.fromArray(S, m, L);
        DoubleVector br = DoubleVector.fromArray(S, m, 2 * L);
        DoubleVector bi = DoubleVector.fromArray(S, m, 3 * L);
        DoubleVector cr = DoubleVector.fromArray(S, m, 4 * L);
        DoubleVector ci = DoubleVector.fromArray(S, m, 5 * L);
        DoubleVector dr = DoubleVector.fromArray(S, m, 6 * L);
        DoubleVector di = DoubleVector.fromArray(S, m, 7 * L);
        int rest = 0;
        do {
            int i = (base + rest) & INDEX;
            int j = (i + stride) & INDEX;
            DoubleVector r0 = DoubleVector.fromArray(S, a, i);
            DoubleVector i0 = DoubleVector.fromArray(S, a, i + L);
            DoubleVector r1 = DoubleVector.fromArray(S, a, j);
            DoubleVector i1 = DoubleVector.fromArray(S, a, j + L);
            r0.fma(ar, r1.mul(br)).sub(i0.fma(ai, i1.mul(bi))).intoArray(a, i);
            i0.fma(ar, i1.mul(br)).add(r0.fma(ai, r1.mul(bi))).intoArray(a, i + L);
            r0.fma(cr, r1.mul(dr)).sub(i0.fma(ci, i1.mul(di))).intoArray(a, j);
            i0.fma(cr, i1.mul(dr)).add(r0.fma(ci, r1.mul(di))).intoArray(a, j + L);
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void dense2(Object array, int base, int free, int low, int high, Object matrix) {
        double[] a = (double[]) array;
        double[] m = (double[]) matrix;
        int rest = 0;
        do {
            int i = (base + rest) & INDEX;
            int atLow = (i + low) & INDEX;
            int atHigh = (i + high) & INDEX;
            int atBoth = (atLow + high) & INDEX;
            DoubleVector r0 = DoubleVector.fromArray(S, a, i);
            DoubleVector i0 = DoubleVector.fromArray(S, a, i + L);
            DoubleVector r1 = DoubleVector.fromArray(S, a, atLow);
            DoubleVector i1 = DoubleVector.fromArray(S, a, atLow + L);
            DoubleVector r2 = DoubleVector.fromArray(S, a, atHigh);
            DoubleVector i2 = DoubleVector.fromArray(S, a, atHigh + L);
            DoubleVector r3 = DoubleVector.fromArray(S, a, atBoth);
            DoubleVector i3 = DoubleVector.fromArray(S, a, atBoth + L);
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
                    .intoArray(a, i + L);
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
                    .intoArray(a, atLow);
            i0.fma(ar, i1.fma(br, i2.fma(cr, i3.mul(dr))))
                    .add(r0.fma(ai, r1.fma(bi, r2.fma(ci, r3.mul(di)))))
                    .intoArray(a, atLow + L);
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
                    .intoArray(a, atHigh);
            i0.fma(ar, i1.fma(br, i2.fma(cr, i3.mul(dr))))
                    .add(r0.fma(ai, r1.fma(bi, r2.fma(ci, r3.mul(di)))))
                    .intoArray(a, atHigh + L);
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
                    .intoArray(a, atBoth);
            i0.fma(ar, i1.fma(br, i2.fma(cr, i3.mul(dr))))
                    .add(r0.fma(ai, r1.fma(bi, r2.fma(ci, r3.mul(di)))))
                    .intoArray(a, atBoth + L);
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void exchange(Object array, int base, int free, int distance) {
        double[] a = (double[]) array;
        int halves = free | L;
        int rest = 0;
        do {
            DoubleVector held = DoubleVector.fromArray(S, a, base + rest);
            DoubleVector.fromArray(S, a, base + rest + distance).intoArray(a, base + rest);
            held.intoArray(a, base + rest + distance);
            rest = (rest - halves) & halves;
        } while (rest != 0);
    }

    @Override
    public void swapLane(Object array, int base, int free, int stride, int laneBit) {
        double[] a = (double[]) array;
        int halves = free | L;
        VectorShuffle<Double> partner = flipped.get(1 << laneBit);
        VectorMask<Double> upper = upperLanes.get(1 << laneBit);
        int rest = 0;
        do {
            DoubleVector zero = DoubleVector.fromArray(S, a, base + rest);
            DoubleVector one = DoubleVector.fromArray(S, a, base + rest + stride);
            DoubleVector crossing = one.blend(zero, upper).rearrange(partner);
            zero.blend(crossing, upper).intoArray(a, base + rest);
            crossing.blend(one, upper).intoArray(a, base + rest + stride);
            rest = (rest - halves) & halves;
        } while (rest != 0);
    }

    @Override
    public void overlap(
            Object array, int base, int free, Object other, int otherBase, int flips, int signs, Object sums) {
        double[] a = (double[]) array;
        double[] b = (double[]) other;
        VectorShuffle<Double> partner = flipped.get(flips & (L - 1));
        DoubleVector real = DoubleVector.zero(S);
        DoubleVector imaginary = DoubleVector.zero(S);
        int rest = 0;
        do {
            int i = (base + rest) & INDEX;
            int j = (otherBase + (rest ^ (flips & -L))) & INDEX;
            DoubleVector sign = DoubleVector.fromArray(S, SIGNS, (Integer.bitCount(rest & signs) & 1) * L);
            DoubleVector br = DoubleVector.fromArray(S, b, j).rearrange(partner);
            DoubleVector bi = DoubleVector.fromArray(S, b, j + L).rearrange(partner);
            DoubleVector re = DoubleVector.fromArray(S, a, i);
            DoubleVector im = DoubleVector.fromArray(S, a, i + L);
            real = br.fma(re, bi.mul(im)).fma(sign, real);
            imaginary = br.mul(im).sub(bi.mul(re)).fma(sign, imaginary);
            rest = (rest - free) & free;
        } while (rest != 0);
        real.intoArray((double[]) sums, 0);
        imaginary.intoArray((double[]) sums, L);
    }

    @Override
    public void accumulate(
            Object array, int base, int free, Object other, int otherBase, int flips, int signs, Object factors) {
        double[] a = (double[]) array;
        double[] b = (double[]) other;
        VectorShuffle<Double> partner = flipped.get(flips & (L - 1));
        DoubleVector fr = DoubleVector.fromArray(S, (double[]) factors, 0);
        DoubleVector fi = DoubleVector.fromArray(S, (double[]) factors, L);
        int rest = 0;
        do {
            int i = (base + rest) & INDEX;
            int j = (otherBase + (rest ^ (flips & -L))) & INDEX;
            DoubleVector sign = DoubleVector.fromArray(S, SIGNS, (Integer.bitCount(rest & signs) & 1) * L);
            DoubleVector br = DoubleVector.fromArray(S, b, j).rearrange(partner);
            DoubleVector bi = DoubleVector.fromArray(S, b, j + L).rearrange(partner);
            DoubleVector re = DoubleVector.fromArray(S, a, i);
            DoubleVector im = DoubleVector.fromArray(S, a, i + L);
            fr.mul(br).sub(fi.mul(bi)).fma(sign, re).intoArray(a, i);
            fr.fma(bi, fi.mul(br)).fma(sign, im).intoArray(a, i + L);
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void read(Object array, int base, int free, int distance, int low, int high, Object sums) {
        if (low < L) {
            readLane((double[]) array, base, free, distance, low, high, (double[]) sums);
        } else {
            readGroups((double[]) array, base, free, distance, low, high, (double[]) sums);
        }
    }

    /** The state's amplitudes are r + i·m, and the other's are p + i·q. */
    private void readGroups(double[] a, int base, int free, int distance, int low, int high, double[] sums) {
        DoubleVector xLow = DoubleVector.zero(S);
        DoubleVector yLow = DoubleVector.zero(S);
        DoubleVector oneLow = DoubleVector.zero(S);
        DoubleVector xHigh = DoubleVector.zero(S);
        DoubleVector yHigh = DoubleVector.zero(S);
        DoubleVector oneHigh = DoubleVector.zero(S);
        int rest = 0;
        do {
            int at0 = (base + rest) & INDEX;
            int at1 = (at0 + low) & INDEX;
            int at2 = (at0 + high) & INDEX;
            int at3 = (at1 + high) & INDEX;
            DoubleVector r0 = DoubleVector.fromArray(S, a, at0);
            DoubleVector m0 = DoubleVector.fromArray(S, a, at0 + L);
            DoubleVector r1 = DoubleVector.fromArray(S, a, at1);
            DoubleVector m1 = DoubleVector.fromArray(S, a, at1 + L);
            DoubleVector r2 = DoubleVector.fromArray(S, a, at2);
            DoubleVector m2 = DoubleVector.fromArray(S, a, at2 + L);
            DoubleVector r3 = DoubleVector.fromArray(S, a, at3);
            DoubleVector m3 = DoubleVector.fromArray(S, a, at3 + L);

            int other = (at0 + distance) & INDEX;
            DoubleVector p = DoubleVector.fromArray(S, a, other);
            DoubleVector q = DoubleVector.fromArray(S, a, other + L);
            xLow = xLow.add(p.mul(m1).sub(q.mul(r1)));
            yLow = yLow.sub(p.fma(r1, q.mul(m1)));
            xHigh = xHigh.add(p.mul(m2).sub(q.mul(r2)));
            yHigh = yHigh.sub(p.fma(r2, q.mul(m2)));

            other = (at1 + distance) & INDEX;
            p = DoubleVector.fromArray(S, a, other);
            q = DoubleVector.fromArray(S, a, other + L);
            xLow = xLow.add(p.mul(m0).sub(q.mul(r0)));
            yLow = yLow.add(p.fma(r0, q.mul(m0)));
            xHigh = xHigh.add(p.mul(m3).sub(q.mul(r3)));
            yHigh = yHigh.sub(p.fma(r3, q.mul(m3)));
            oneLow = p.fma(m1, oneLow).sub(q.mul(r1));

            other = (at2 + distance) & INDEX;
            p = DoubleVector.fromArray(S, a, other);
            q = DoubleVector.fromArray(S, a, other + L);
            xLow = xLow.add(p.mul(m3).sub(q.mul(r3)));
            yLow = yLow.sub(p.fma(r3, q.mul(m3)));
            xHigh = xHigh.add(p.mul(m0).sub(q.mul(r0)));
            yHigh = yHigh.add(p.fma(r0, q.mul(m0)));
            oneHigh = p.fma(m2, oneHigh).sub(q.mul(r2));

            other = (at3 + distance) & INDEX;
            p = DoubleVector.fromArray(S, a, other);
            q = DoubleVector.fromArray(S, a, other + L);
            xLow = xLow.add(p.mul(m2).sub(q.mul(r2)));
            yLow = yLow.add(p.fma(r2, q.mul(m2)));
            xHigh = xHigh.add(p.mul(m1).sub(q.mul(r1)));
            yHigh = yHigh.add(p.fma(r1, q.mul(m1)));
            DoubleVector both = p.mul(m3).sub(q.mul(r3));
            oneLow = oneLow.add(both);
            oneHigh = oneHigh.add(both);
            rest = (rest - free) & free;
        } while (rest != 0);
        xLow.intoArray(sums, 0);
        yLow.intoArray(sums, L);
        oneLow.intoArray(sums, 2 * L);
        xHigh.intoArray(sums, 3 * L);
        yHigh.intoArray(sums, 4 * L);
        oneHigh.intoArray(sums, 5 * L);
    }

    private void readLane(double[] a, int base, int free, int distance, int bit, int stride, double[] sums) {
        VectorShuffle<Double> partner = flipped.get(bit);
        DoubleVector xLow = DoubleVector.zero(S);
        DoubleVector yLow = DoubleVector.zero(S);
        DoubleVector oneLow = DoubleVector.zero(S);
        DoubleVector xHigh = DoubleVector.zero(S);
        DoubleVector yHigh = DoubleVector.zero(S);
        DoubleVector oneHigh = DoubleVector.zero(S);
        int rest = 0;
        do {
            int at0 = (base + rest) & INDEX;
            int at1 = (at0 + stride) & INDEX;
            int other0 = (at0 + distance) & INDEX;
            int other1 = (at1 + distance) & INDEX;
            DoubleVector r0 = DoubleVector.fromArray(S, a, at0);
            DoubleVector m0 = DoubleVector.fromArray(S, a, at0 + L);
            DoubleVector p0 = DoubleVector.fromArray(S, a, other0);
            DoubleVector q0 = DoubleVector.fromArray(S, a, other0 + L);
            DoubleVector r1 = DoubleVector.fromArray(S, a, at1);
            DoubleVector m1 = DoubleVector.fromArray(S, a, at1 + L);
            DoubleVector p1 = DoubleVector.fromArray(S, a, other1);
            DoubleVector q1 = DoubleVector.fromArray(S, a, other1 + L);
            xHigh = xHigh.add(p0.fma(m1, p1.mul(m0)).sub(q0.fma(r1, q1.mul(r0))));
            yHigh = yHigh.add(p1.fma(r0, q1.mul(m0)).sub(p0.fma(r1, q0.mul(m1))));
            oneLow = oneLow.add(p0.mul(m0).sub(q0.mul(r0)));
            oneHigh = oneHigh.add(p1.mul(m1).sub(q1.mul(r1)));
            r0 = r0.rearrange(partner);
            m0 = m0.rearrange(partner);
            r1 = r1.rearrange(partner);
            m1 = m1.rearrange(partner);
            xLow = xLow.add(p0.fma(m0, p1.mul(m1)).sub(q0.fma(r0, q1.mul(r1))));
            yLow = yLow.add(p0.fma(r0, q0.mul(m0)).add(p1.fma(r1, q1.mul(m1))));
            rest = (rest - free) & free;
        } while (rest != 0);
        xLow.intoArray(sums, 0);
        yLow.intoArray(sums, L);
        oneLow.intoArray(sums, 2 * L);
        xHigh.intoArray(sums, 3 * L);
        yHigh.intoArray(sums, 4 * L);
        oneHigh.intoArray(sums, 5 * L);
        for (int lane = 0; lane < L; lane++) {
            boolean one = (lane & bit) != 0;
            sums[L + lane] *= one ? 1 : -1;
            sums[2 * L + lane] = one ? sums[2 * L + lane] + sums[5 * L + lane] : 0;
        }
    }

    @Override
    public void tabulate(Object array, int base, int free, int distance, Object table, int[] entries) {
        double[] a = (double[]) array;
        double[] sums = (double[]) table;
        int rest = 0;
        int k = 0;
        do {
            int i = (base + rest) & INDEX;
            int j = (i + distance) & INDEX;
            int e = entries[k++] & INDEX;
            DoubleVector.fromArray(S, a, j)
                    .mul(DoubleVector.fromArray(S, a, i + L))
                    .sub(DoubleVector.fromArray(S, a, j + L).mul(DoubleVector.fromArray(S, a, i)))
                    .add(DoubleVector.fromArray(S, sums, e))
                    .intoArray(sums, e);
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    @Override
    public void sum(Object table, int base, int free, Object sums) {
        double[] a = (double[]) table;
        DoubleVector total = DoubleVector.zero(S);
        int rest = 0;
        do {
            total = total.add(DoubleVector.fromArray(S, a, (base + rest) & INDEX));
            rest = (rest - free) & free;
        } while (rest != 0);
        total.intoArray((double[]) sums, 0);
    }
}
