package dev.quoin.synthesis.internal.gridsynth;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The reals from {@code low} to {@code high}. */
record Interval(FixedPoint low, FixedPoint high) {
    static Interval around(FixedPoint centre, FixedPoint radius) {
        return new Interval(centre.minus(radius), centre.plus(radius));
    }

    Interval times(FixedPoint factor) {
        return factor.signum() < 0
                ? new Interval(high.times(factor), low.times(factor))
                : new Interval(low.times(factor), high.times(factor));
    }

    Interval scale(int power) {
        return new Interval(low.scale(power), high.scale(power));
    }

    private double width() {
        return high.minus(low).value();
    }

    /** Up to {@code limit} numbers of Z[√2] that lie in this interval while their twins lie in another. */
    List<ZRoot2> grid(Interval twins, int limit) {
        List<ZRoot2> found = new ArrayList<>();
        if (!(width() > 0 && twins.width() > 0)) {
            return found;
        }
        // Multiplying by a unit stretches one interval and shrinks the other; when they are alike, few rows are empty.
        int bits = low.bits();
        ZRoot2 unit = ZRoot2.lambda(
                (int) Math.round((StrictMath.log(twins.width()) - StrictMath.log(width())) / ZRoot2.LOG_LAMBDA / 2));
        ZRoot2 inverse = ZRoot2.ONE.over(unit).orElseThrow();
        Interval x = times(unit.value(bits));
        Interval y = twins.times(unit.twin().value(bits));
        BigInteger first = x.low.minus(y.high).scale(-3).ceiling();
        BigInteger last = x.high.minus(y.low).scale(-3).floor();
        for (BigInteger b = first; b.compareTo(last) <= 0 && found.size() < limit; b = b.add(BigInteger.ONE)) {
            FixedPoint shift = FixedPoint.root2(bits).times(b);
            BigInteger end = x.high.minus(shift).min(y.high.plus(shift)).floor();
            for (BigInteger a = x.low.minus(shift).max(y.low.plus(shift)).ceiling();
                    a.compareTo(end) <= 0 && found.size() < limit;
                    a = a.add(BigInteger.ONE)) {
                found.add(new ZRoot2(a, b).times(inverse));
            }
        }
        return found;
    }
}
