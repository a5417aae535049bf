package dev.quoin.synthesis.internal.gridsynth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The two searches for Clifford+T gates. Each goes through denominators in rising order, and so through T-counts. */
public final class CandidateSearch {
    private static final int POINTS_PER_LEVEL = 64;

    /** {@code rank} orders the T-counts within one denominator. */
    private record Candidate(ZOmega u, boolean odd, int rank, double gap) {}

    private CandidateSearch() {}

    /** Enough precision for a tolerance. A cap is ε² deep, and its basis is about as skew again. */
    public static int bits(double epsilon) {
        return (160 - 4 * Math.min(0, Math.getExponent(epsilon))) & -32;
    }

    /** The cheapest {@code count} gates within ε of the diagonal part of a target (Ross and Selinger). */
    public static List<ExactUnitary> diagonal(Su2Matrix target, double epsilon, int count) {
        int bits = target.bits();
        FixedComplex even = target.u.unit();
        List<FixedComplex> directions = List.of(even, even.times(FixedComplex.sixteenth(bits)));
        double radius = Math.min(epsilon, 0.5) * (1 - 1e-12);
        List<ExactUnitary> found = new ArrayList<>();
        // Powers of T lie on the very edge of the disc, where rounding could lose them.
        ZOmega root = ZOmega.ONE;
        for (int i = 0; i < 16; i++, root = root.times(ZOmega.OMEGA)) {
            if (root.value(bits).minus(directions.get(i / 8)).abs().value() <= radius) {
                return List.of(new ExactUnitary(root, ZOmega.ZERO, 0, i >= 8));
            }
        }
        List<EpsilonRegion> caps = directions.stream()
                .map(direction -> new EpsilonRegion(direction, radius))
                .toList();
        for (int k = 1; found.size() < count; k++) {
            if (k > bits) {
                throw new IllegalStateException("the grid search passed every denominator that could be needed");
            }
            List<Candidate> candidates = new ArrayList<>();
            for (int odd = 0; odd < 2; odd++) {
                for (ZOmega u : caps.get(odd).points(k, POINTS_PER_LEVEL)) {
                    if (!u.x().isEven() || !u.y().isEven()) {
                        double gap = FixedPoint.of(1, bits)
                                .minus(u.value(bits).scale(-k).dot(directions.get(odd)))
                                .value();
                        candidates.add(new Candidate(
                                u, odd == 1, odd == 0 ? 1 : u.norm().isEven() ? 0 : 2, gap));
                    }
                }
            }
            candidates.sort(Comparator.comparingInt(Candidate::rank).thenComparingDouble(Candidate::gap));
            for (int i = 0; i < candidates.size() && found.size() < count; i++) {
                Candidate candidate = candidates.get(i);
                Optional<ZOmega> t = NormEquation.solve(ZRoot2.powerOfTwo(k).minus(candidate.u.norm()));
                if (t.isPresent()) {
                    found.add(new ExactUnitary(candidate.u, t.get(), k, candidate.odd));
                }
            }
        }
        return found;
    }

    /** A gate that is within ε of a target once a rotation about Z is put on each side of it (Kliuchnikov and others). */
    public static ExactUnitary magnitude(Su2Matrix target, double epsilon) {
        int bits = target.bits();
        FixedPoint one = FixedPoint.of(1, bits);
        FixedPoint sine = one.like(Math.min(epsilon, 0.25) * 0.99);
        Interval size = Interval.around(
                target.u.abs().times(one.minus(sine.square()).sqrt()),
                target.t.abs().times(sine));
        Interval squares =
                new Interval(size.low().max(one.like(0)).square(), size.high().square());
        Interval twins = new Interval(one.like(0), one);
        for (int k = 1; k <= bits; k++) {
            List<ZRoot2> norms = new ArrayList<>(squares.scale(2 * k).grid(twins.scale(2 * k), POINTS_PER_LEVEL));
            norms.sort(Comparator.comparing(norm -> !norm.isEven()));
            for (ZRoot2 norm : norms) {
                int level = k;
                Optional<ExactUnitary> gate = NormEquation.solve(norm)
                        .flatMap(
                                u -> NormEquation.solve(ZRoot2.powerOfTwo(level).minus(norm))
                                        .map(t -> new ExactUnitary(u, t, level, false)));
                if (gate.isPresent()) {
                    return gate.get();
                }
            }
        }
        throw new IllegalStateException("the magnitude search passed every denominator that could be needed");
    }

    /** The rotations about Z, first and last in time, that bring {@code middle} nearest to a target. */
    public static List<Su2Matrix> sides(Su2Matrix target, Su2Matrix middle) {
        FixedComplex sum = target.u.unit().times(middle.u.unit().conjugate());
        FixedComplex first =
                sum.times(target.t.unit()).times(middle.t.unit().conjugate()).halfway();
        FixedComplex zero = FixedComplex.of(0, 0, target.bits());
        return List.of(new Su2Matrix(first, zero), new Su2Matrix(sum.times(first.conjugate()), zero));
    }
}
