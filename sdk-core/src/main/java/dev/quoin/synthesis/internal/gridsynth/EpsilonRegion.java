package dev.quoin.synthesis.internal.gridsynth;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the u of Z[ω] for which u/√2^k lies in the cap of the unit disc within ε of a direction, and its twin in the disc.
 * Z[ω] is given a basis over Z[√2] that is short for both regions at once. The second coefficient then takes few values,
 * and each leaves a line that is cut with the regions exactly.
 */
final class EpsilonRegion {
    private static final int MAX_REDUCTIONS = 2000;

    /** An element, its value rotated so that the cap faces right, and its twin's value. */
    private record Vector(ZOmega exact, FixedComplex near, FixedComplex twin) {}

    private final FixedComplex rotation;
    private final int bits;
    private final FixedPoint chord;
    private final FixedPoint depth;
    private final FixedPoint height;
    private final Interval rows;
    private final Interval twinRows;
    private Vector first;
    private Vector second;

    EpsilonRegion(FixedComplex direction, double epsilon) {
        rotation = direction.conjugate();
        bits = rotation.re().bits();
        FixedPoint one = FixedPoint.of(1, bits);
        depth = one.like(epsilon).square().scale(-2);
        chord = one.minus(depth);
        height = one.minus(chord.square()).sqrt();
        first = vector(ZOmega.ONE);
        second = vector(ZOmega.OMEGA);
        reduce();
        FixedComplex b = first.near;
        FixedPoint halfDepth = depth.scale(-2);
        rows = Interval.around(
                        b.im().times(one.minus(halfDepth)).negate(),
                        b.im().abs().times(halfDepth).plus(b.re().abs().times(height)))
                .times(one.over(b.cross(second.near)));
        twinRows = Interval.around(
                one.like(0), first.twin.abs().over(first.twin.cross(second.twin).abs()));
    }

    private Vector vector(ZOmega exact) {
        return new Vector(exact, exact.value(bits).times(rotation), exact.twin().value(bits));
    }

    /** Inner products in which each region is about round. */
    private double[] dots(Vector a, Vector b) {
        double width = depth.value() / 2;
        return new double[] {
            (a.near.re().value() / width) * (b.near.re().value() / width)
                    + (a.near.im().value() / height.value()) * (b.near.im().value() / height.value()),
            a.twin.re().value() * b.twin.re().value()
                    + a.twin.im().value() * b.twin.im().value()
        };
    }

    /** Gauss's reduction, with Z[√2] in the place of the integers. */
    private void reduce() {
        for (int step = 0; step < MAX_REDUCTIONS; step++) {
            double[] own = dots(first, first);
            double area = Math.abs(first.near.cross(second.near).value()) / (depth.value() / 2) / height.value();
            double skew = StrictMath.log(area / own[0])
                    - StrictMath.log(Math.abs(first.twin.cross(second.twin).value()) / own[1]);
            int balance =
                    Math.abs(skew) < 1.1 * ZRoot2.LOG_LAMBDA ? 0 : (int) Math.round(-skew / ZRoot2.LOG_LAMBDA / 2);
            second = balance == 0 ? second : vector(second.exact.times(ZRoot2.lambda(balance)));
            double[] shared = dots(first, second);
            double near = shared[0] / own[0];
            double twin = shared[1] / own[1];
            ZRoot2 multiple = new ZRoot2(nearest((near + twin) / 2), nearest((near - twin) / Math.sqrt(8)));
            second = vector(second.exact.minus(first.exact.times(multiple)));
            double[] other = dots(second, second);
            if (other[0] / own[0] * other[1] / own[1] < 0.99) {
                Vector shorter = second;
                second = first;
                first = shorter;
            } else if (Math.abs(near) + Math.abs(twin) < 1e6) {
                // A larger multiple was not known to the last digit.
                return;
            }
        }
    }

    private static BigInteger nearest(double value) {
        return new BigDecimal(Math.rint(value)).toBigInteger();
    }

    /** Up to {@code limit} of them. */
    List<ZOmega> points(int k, int limit) {
        List<ZOmega> found = new ArrayList<>();
        FixedPoint radius = FixedPoint.of(1, bits).scale(k);
        for (ZRoot2 row : rows.scale(k).grid(twinRows.scale(k), 4 * limit)) {
            FixedComplex near = second.near.times(row.value(bits));
            Interval inDisc = inDisc(near, first.near, radius);
            FixedPoint lacking = chord.times(radius).minus(near.re());
            int slope = first.near.re().signum();
            if (found.size() < limit && (slope != 0 || lacking.signum() <= 0)) {
                Interval inCap = new Interval(
                        slope > 0 ? inDisc.low().max(lacking.over(first.near.re())) : inDisc.low(),
                        slope < 0 ? inDisc.high().min(lacking.over(first.near.re())) : inDisc.high());
                inCap.grid(inDisc(second.twin.times(row.twin().value(bits)), first.twin, radius), limit - found.size())
                        .forEach(column -> found.add(first.exact.times(column).plus(second.exact.times(row))));
            }
        }
        return found;
    }

    private static Interval inDisc(FixedComplex start, FixedComplex step, FixedPoint radius) {
        FixedPoint length = step.dot(step);
        return Interval.around(
                start.dot(step).over(length).negate(),
                radius.square()
                        .times(length)
                        .minus(start.cross(step).square())
                        .sqrt()
                        .over(length));
    }
}
