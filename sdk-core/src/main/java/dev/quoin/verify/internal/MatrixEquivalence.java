package dev.quoin.verify.internal;

import dev.quoin.circuit.Complex;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Compares small circuits of gates by their whole matrices. */
public final class MatrixEquivalence {
    private static final int MAX_DENSE_QUBITS = 10;
    private static final double MAX_DENSE_WORK = 1e9;
    private static final int POWER_STEPS = 60;

    /** A circuit's columns, and for each the norm of what it leaves on wires outside its layout. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Columns(double[][] clean, double[] leaks) {}

    private MatrixEquivalence() {}

    public static boolean isSmall(WireMap a, WireMap b) {
        return a.width() <= MAX_DENSE_QUBITS
                && Math.max(a.wires, b.wires) <= PowerIteration.MAX_WIRES
                && Math.scalb(a.work() + b.work(), a.width()) <= MAX_DENSE_WORK;
    }

    public static Verdict byMatrix(WireMap a, WireMap b, double epsilon) {
        Columns x = columns(a);
        Columns y = columns(b);
        double[][] first = x.clean;
        double[][] second = y.clean;
        int size = first.length;
        IntToDoubleFunction leakOn = i -> Math.hypot(x.leaks[i], y.leaks[i]);
        int leakiest = argMax(size, leakOn);
        double leak = Math.sqrt(
                Vectors.weight(Arrays.copyOf(x.leaks, 2 * size)) + Vectors.weight(Arrays.copyOf(y.leaks, 2 * size)));
        if (leakOn.applyAsDouble(leakiest) > epsilon) {
            return new Verdict(
                    Answer.DIFFERENT,
                    Method.DENSE_MATRIX,
                    "on " + a.describe(leakiest) + ", one of them does not return a qubit outside its layout to |0>");
        } else if (leak > epsilon / 100) {
            return PowerIteration.compare(a, b, epsilon);
        }
        double phase = IntStream.range(0, size)
                .mapToObj(i -> Vectors.overlap(second[i], first[i]))
                .reduce(Complex.ZERO, Complex::plus)
                .arg();
        double distance = norm(first, second, phase);
        // The phase of the trace is within a factor of two of the best, so search only where that matters.
        double low = phase - 2 * distance;
        double high = phase + 2 * distance;
        for (int step = 0; step < 25 && distance > epsilon && distance <= 2 * epsilon; step++) {
            double left = norm(first, second, (2 * low + high) / 3);
            double right = norm(first, second, (low + 2 * high) / 3);
            double from = low;
            double to = high;
            double third = (high - low) / 3;
            low += left < right ? 0 : third;
            high -= left < right ? third : 0;
            if (Math.min(left, right) < distance) {
                distance = Math.min(left, right);
                phase = left < right ? (2 * from + to) / 3 : (from + 2 * to) / 3;
            }
        }
        if (distance <= epsilon) {
            double room = Math.sqrt(epsilon * epsilon - leak * leak);
            return PowerIteration.upperBound(distance, 2 * POWER_STEPS, a.width()) <= room
                            || isWithin(difference(first, second, phase), room)
                    ? new Verdict(Answer.EQUAL, Method.DENSE_MATRIX, "their distance is " + Vectors.format(distance))
                    : new Verdict(
                            Answer.UNDECIDED,
                            Method.DENSE_MATRIX,
                            "their distance is too near epsilon to tell; choose a larger or a smaller one");
        }
        int worst = argMax(size, i -> Vectors.distance(first[i], second[i]));
        IntToDoubleFunction phaseGap = i -> Math.abs(Vectors.overlap(second[i], first[i])
                .times(Vectors.overlap(first[0], second[0]))
                .arg());
        int mostShifted = argMax(size, phaseGap);
        double apart = Vectors.distance(first[worst], second[worst]);
        return new Verdict(
                Answer.DIFFERENT,
                Method.DENSE_MATRIX,
                apart >= phaseGap.applyAsDouble(mostShifted) / 4
                        ? "on " + a.describe(worst) + ", their outputs are " + Vectors.format(apart) + " apart"
                        : "on " + a.describe(mostShifted) + ", their phases differ by "
                                + Vectors.format(phaseGap.applyAsDouble(mostShifted)) + " more than on "
                                + a.describe(0));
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
