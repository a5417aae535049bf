package dev.quoin.verify;

import dev.quoin.circuit.Complex;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Compares circuits of gates by their action on state vectors. */
final class Unitaries {
    private static final int MAX_DENSE_QUBITS = 10;
    private static final double MAX_DENSE_WORK = 1e9;
    private static final int MAX_WIRES = 24;
    private static final double MAX_WORK = 2e10;
    private static final int POWER_STEPS = 60;

    private Unitaries() {}

    static boolean isSmall(Wiring a, Wiring b) {
        return a.width() <= MAX_DENSE_QUBITS
                && Math.max(a.wires, b.wires) <= MAX_WIRES
                && Math.scalb(a.work() + b.work(), a.width()) <= MAX_DENSE_WORK;
    }

    static Verdict byMatrix(Wiring a, Wiring b, double epsilon) {
        double[][] first = columns(a);
        double[][] second = columns(b);
        int size = first.length;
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
            double third = (high - low) / 3;
            low += left < right ? 0 : third;
            high -= left < right ? third : 0;
            distance = Math.min(distance, Math.min(left, right));
        }
        if (distance <= epsilon) {
            return new Verdict(
                    Answer.EQUAL, Method.DENSE_MATRIX, "their distance is at most " + Vectors.format(distance));
        }
        int worst = argMax(size, i -> Vectors.distance(first[i], second[i]));
        IntToDoubleFunction turn = i -> Math.abs(Vectors.overlap(second[i], first[i])
                .times(Vectors.overlap(first[0], second[0]))
                .arg());
        int turned = argMax(size, turn);
        double apart = Vectors.distance(first[worst], second[worst]);
        return new Verdict(
                Answer.DIFFERENT,
                Method.DENSE_MATRIX,
                apart >= turn.applyAsDouble(turned) / 4
                        ? "on " + a.describe(worst) + ", their outputs are " + Vectors.format(apart) + " apart"
                        : "on " + a.describe(turned) + ", their phases differ by "
                                + Vectors.format(turn.applyAsDouble(turned)) + " more than on " + a.describe(0));
    }

    private static int argMax(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size)
                .reduce((i, j) -> value.applyAsDouble(j) > value.applyAsDouble(i) + 1e-13 ? j : i)
                .orElseThrow();
    }

    private static double[][] columns(Wiring wiring) {
        return IntStream.range(0, 1 << wiring.width())
                .parallel()
                .mapToObj(i -> wiring.apply(Vectors.basis(wiring.width(), i), false))
                .toArray(double[][]::new);
    }

    /** The operator norm of first − e^(i·phase)·second, by power iteration. */
    private static double norm(double[][] first, double[][] second, double phase) {
        double[][] difference = new double[first.length][];
        Arrays.setAll(difference, i -> Vectors.minus(first[i], Complex.phase(phase), second[i]));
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

    /**
     * A random state feels a difference in a small subspace only faintly, so each next state is the last one's error,
     * taken back through both circuits. That is a power iteration, which climbs to the operator norm.
     */
    static Verdict byRandomStates(Wiring a, Wiring b, double epsilon) {
        double work = a.work() + b.work();
        if (Math.max(a.wires, b.wires) > MAX_WIRES || work > MAX_WORK) {
            return new Verdict(
                    Answer.UNDECIDED,
                    Method.STRUCTURE,
                    "they are not Clifford circuits, and " + Math.max(a.wires, b.wires) + " qubits with "
                            + (a.operations.size() + b.operations.size())
                            + " gates are too many to simulate here; compare smaller parts");
        }
        double[] state = Vectors.random(a.width(), new Random(0));
        Complex phase = null;
        double previous = 0;
        for (int step = 0; step < POWER_STEPS && 2 * step * work <= MAX_WORK; step++) {
            double[] first = a.apply(state, false);
            double[] second = b.apply(state, false);
            phase = phase == null ? Complex.phase(Vectors.overlap(second, first).arg()) : phase;
            double[] error = Vectors.minus(first, phase, second);
            double distance = Vectors.norm(error);
            // Past the first state the phase is not this state's best, and the best overall may halve the distance.
            if (distance > (step == 0 ? epsilon : 2 * epsilon)) {
                return new Verdict(
                        Answer.DIFFERENT,
                        Method.RANDOM_STATES,
                        "on " + (step == 0 ? "" : "the error of ") + "a random state with seed 0, their outputs are "
                                + Vectors.format(distance) + " apart");
            }
            boolean farInside =
                    distance * Math.pow(2, a.width() / 2.0) * 100 <= epsilon || distance < Math.min(epsilon, 1e-12);
            if (farInside || (step >= 4 && distance < 1.01 * previous)) {
                return distance <= epsilon
                        ? new Verdict(
                                Answer.EQUAL,
                                Method.RANDOM_STATES,
                                "their outputs are " + Vectors.format(distance) + " apart")
                        : new Verdict(
                                Answer.UNDECIDED,
                                Method.RANDOM_STATES,
                                "their distance is from " + Vectors.format(distance / 2) + " to "
                                        + Vectors.format(distance) + "; choose an epsilon outside that");
            }
            previous = distance;
            error = Vectors.normalised(error);
            state = Vectors.normalised(Vectors.minus(a.apply(error, true), phase.conjugate(), b.apply(error, true)));
        }
        return new Verdict(
                Answer.UNDECIDED,
                Method.RANDOM_STATES,
                "their outputs are " + Vectors.format(previous)
                        + " apart so far, and the search for a worse input reached its limit");
    }
}
