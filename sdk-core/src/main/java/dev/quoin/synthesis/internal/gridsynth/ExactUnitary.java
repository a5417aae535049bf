package dev.quoin.synthesis.internal.gridsynth;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A Clifford+T gate: rows (u, −t†·d) and (t, u†·d) over √2^k, where the determinant d is ω if {@code odd} and else 1. */
public final class ExactUnitary {
    /**
     * Rotations by π/4 after a Clifford gate.
     *
     * @param clifford where the Clifford gate takes the X, Y and Z axes, as a matrix of 0, 1 and −1, row by row
     * @param axes the axis of each rotation, in time order: 0 for X, 1 for Y and 2 for Z
     */
    public record NormalForm(List<Integer> clifford, List<Integer> axes) {}

    private final ZOmega u;
    private final ZOmega t;
    private final int k;
    private final boolean odd;

    ExactUnitary(ZOmega u, ZOmega t, int k, boolean odd) {
        this.u = u;
        this.t = t;
        this.k = k;
        this.odd = odd;
    }

    /** The gate between T† and T, which is as near to any rotation about Z as this one is. */
    public ExactUnitary twisted() {
        return new ExactUnitary(u, t.times(ZOmega.OMEGA), k, odd);
    }

    /** Its value up to phase. */
    public Su2Matrix value(int bits) {
        FixedComplex unphase = odd ? FixedComplex.sixteenth(bits).conjugate() : FixedComplex.of(1, 0, bits);
        return new Su2Matrix(
                u.value(bits).scale(-k).times(unphase), t.value(bits).scale(-k).times(unphase));
    }

    /**
     * The form of Matsumoto and Amano, which has the fewest T gates. The gate's rotation of the Bloch sphere has a
     * denominator √2^n for n such gates, and its one even row is the axis of the last.
     */
    public NormalForm normalForm() {
        ZRoot2[][] rows = rotation();
        int exponent = 2 * k + 1;
        for (; exponent > 0 && Arrays.stream(rows).allMatch(ExactUnitary::isEven); exponent--) {
            Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> row[j].overRoot2()));
        }
        Deque<Integer> axes = new ArrayDeque<>();
        for (; exponent > 0; exponent--) {
            int axis = isEven(rows[0]) ? 0 : isEven(rows[1]) ? 1 : 2;
            ZRoot2[] p = rows[(axis + 1) % 3];
            ZRoot2[] q = rows[(axis + 2) % 3];
            for (int j = 0; j < 3; j++) {
                ZRoot2 sum = p[j].plus(q[j]);
                q[j] = q[j].minus(p[j]).overRoot2().overRoot2();
                p[j] = sum.overRoot2().overRoot2();
                rows[axis][j] = rows[axis][j].overRoot2();
            }
            axes.push(axis);
        }
        return new NormalForm(
                Arrays.stream(rows)
                        .flatMap(Arrays::stream)
                        .map(entry -> entry.a().intValueExact())
                        .toList(),
                List.copyOf(axes));
    }

    private static boolean isEven(ZRoot2[] row) {
        return row[0].isEven() && row[1].isEven() && row[2].isEven();
    }

    /** Times √2^(2k + 1). */
    private ZRoot2[][] rotation() {
        ZRoot2[][] rows = new ZRoot2[3][3];
        ZOmega phase = odd ? ZOmega.OMEGA.conjugate() : ZOmega.ONE;
        for (int column = 0; column < 3; column++) {
            ZOmega c = column == 1 ? phase.times(ZOmega.I.conjugate()) : phase;
            ZOmega lower = column == 2
                    ? u.conjugate().times(t).times(ZRoot2.of(2, 0))
                    : c.times(u).times(u).conjugate().minus(c.times(t).times(t));
            rows[0][column] = lower.scaledRe();
            rows[1][column] = lower.scaledIm();
            rows[2][column] = (column == 2
                            ? ZOmega.of(u.norm().minus(t.norm()))
                            : c.times(u).times(t).times(ZRoot2.of(-2, 0)))
                    .scaledRe();
        }
        return rows;
    }
}
