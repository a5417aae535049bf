package dev.quoin.verify.internal;

import dev.quoin.circuit.Complex;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Compares small circuits of gates by their whole matrices. */
public final class MatrixEquivalence {
    private static final int MAX_DENSE_QUBITS = 10;
    private static final double MAX_DENSE_WORK = 1e9;
    private static final int POWER_STEPS = 60;
    private static final int PHASE_STEPS = 25;

    /** A circuit's columns, and for each the norm of what it leaves on wires outside its layout. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Columns(double[][] clean, double[] leaks) {
        double totalLeak() {
            return Math.sqrt(Arrays.stream(leaks).map(leak -> leak * leak).sum());
        }
    }

    /** A global phase, and the distance between the circuits at that phase. */
    private record Fit(double phase, double distance) {}

    private MatrixEquivalence() {}

    /** Whether their whole matrices are worth computing. */
    public static boolean isSmall(WireMap a, WireMap b) {
        return a.width() <= MAX_DENSE_QUBITS
                && Math.max(a.wires, b.wires) <= PowerIteration.MAX_WIRES
                && Math.scalb(a.work() + b.work(), a.width()) <= MAX_DENSE_WORK;
    }

    /** The verdict, by the operator norm at the best global phase. */
    public static Verdict byMatrix(WireMap a, WireMap b, double epsilon) {
        Columns first = columns(a);
        Columns second = columns(b);
        IntToDoubleFunction leakOn = i -> Math.hypot(first.leaks[i], second.leaks[i]);
        int leakiest = argMax(first.leaks.length, leakOn);
        if (leakOn.applyAsDouble(leakiest) > epsilon) {
            return new Verdict(
                    Answer.DIFFERENT,
                    Method.DENSE_MATRIX,
                    "on " + a.describe(leakiest) + ", one of them does not return a qubit outside its layout to |0>");
        }
        double leak = Math.hypot(first.totalLeak(), second.totalLeak());
        if (leak > epsilon / 100) {
            return PowerIteration.compare(a, b, epsilon);
        }
        Fit fit = bestPhase(first.clean, second.clean, epsilon);
        if (fit.distance > epsilon) {
            return new Verdict(Answer.DIFFERENT, Method.DENSE_MATRIX, witness(a, first.clean, second.clean));
        }
        // The distance was approached from below, so it needs a bound from above.
        double room = Math.sqrt(epsilon * epsilon - leak * leak);
        return PowerIteration.upperBound(fit.distance, 2 * POWER_STEPS, a.width()) <= room
                        || isWithin(difference(first.clean, second.clean, fit.phase), room)
                ? new Verdict(Answer.EQUAL, Method.DENSE_MATRIX, "their distance is " + Vectors.format(fit.distance))
                : new Verdict(
                        Answer.UNDECIDED,
                        Method.DENSE_MATRIX,
                        "their distance is too near epsilon to tell; choose a larger or a smaller one");
    }

    /** The phase of the trace is within a factor of two of the best, so a ternary search follows only where that matters. */
    private static Fit bestPhase(double[][] first, double[][] second, double epsilon) {
        DoubleFunction<Fit> at = phase -> new Fit(phase, norm(first, second, phase));
        Fit best = at.apply(IntStream.range(0, first.length)
                .mapToObj(i -> Vectors.overlap(second[i], first[i]))
                .reduce(Complex.ZERO, Complex::plus)
                .arg());
        double low = best.phase - 2 * best.distance;
        double high = best.phase + 2 * best.distance;
        for (int step = 0; step < PHASE_STEPS && best.distance > epsilon && best.distance <= 2 * epsilon; step++) {
            Fit left = at.apply((2 * low + high) / 3);
            Fit right = at.apply((low + 2 * high) / 3);
            if (left.distance < right.distance) {
                high = right.phase;
            } else {
                low = left.phase;
            }
            best = Collections.min(List.of(best, right, left), Comparator.comparingDouble(Fit::distance));
        }
        return best;
    }

    /** A basis state on which the outputs differ, or failing that, two between which the phases do. */
    private static String witness(WireMap wires, double[][] first, double[][] second) {
        int worst = argMax(first.length, i -> Vectors.distance(first[i], second[i]));
        double apart = Vectors.distance(first[worst], second[worst]);
        IntToDoubleFunction phaseGap = i -> Math.abs(Vectors.overlap(second[i], first[i])
                .times(Vectors.overlap(first[0], second[0]))
                .arg());
        int mostShifted = argMax(first.length, phaseGap);
        double shift = phaseGap.applyAsDouble(mostShifted);
        return apart >= shift / 4
                ? "on " + wires.describe(worst) + ", their outputs are " + Vectors.format(apart) + " apart"
                : "on " + wires.describe(mostShifted) + ", their phases differ by " + Vectors.format(shift)
                        + " more than on " + wires.describe(0);
    }

    private static int argMax(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size)
                .reduce((i, j) -> value.applyAsDouble(j) > value.applyAsDouble(i) + 1e-13 ? j : i)
                .orElseThrow();
    }

    private static Columns columns(WireMap wiring) {
        Columns columns = new Columns(new double[1 << wiring.width()][], new double[1 << wiring.width()]);
        IntStream.range(0, columns.leaks.length).parallel().forEach(i -> {
            WireMap.Output output = wiring.apply(Vectors.basis(wiring.width(), i));
            columns.clean[i] = output.clean();
            columns.leaks[i] = Vectors.norm(output.leak());
        });
        return columns;
    }

    private static double[][] difference(double[][] first, double[][] second, double phase) {
        double[][] difference = new double[first.length][];
        Arrays.setAll(difference, i -> Vectors.minus(first[i], Complex.phase(phase), second[i]));
        return difference;
    }

    /** Whether the operator norm of D is below a bound, which is when bound² − D†D has a Cholesky factor. */
    private static boolean isWithin(double[][] columns, double bound) {
        double[][] factor = new double[columns.length][2 * columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                Complex entry = new Complex(i == j ? 1 + 1e-9 : 0, 0)
                        .minus(Vectors.overlap(columns[i], columns[j]).times(1 / (bound * bound)))
                        .minus(Vectors.overlap(factor[j], factor[i]));
                if (i == j && !(entry.re() > 0)) {
                    return false;
                }
                factor[i][2 * j] = i == j ? Math.sqrt(entry.re()) : entry.re() / factor[j][2 * j];
                factor[i][2 * j + 1] = i == j ? 0 : entry.im() / factor[j][2 * j];
            }
        }
        return true;
    }

    /** The operator norm of first − e^(i·phase)·second, by power iteration. */
    private static double norm(double[][] first, double[][] second, double phase) {
        double[][] difference = difference(first, second, phase);
        double[] image = Vectors.random(Integer.numberOfTrailingZeros(first.length), new Random(0));
        double norm = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            double[] next = new double[image.length];
            for (double[] column : difference) {
                next = Vectors.minus(next, Vectors.overlap(column, image), column);
            }
            norm = Math.sqrt(Vectors.norm(next));
            image = Vectors.normalised(next);
        }
        return norm;
    }
}
