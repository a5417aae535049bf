package dev.quoin.verify.internal;

import dev.quoin.circuit.Complex;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.Random;

/**
 * Compares circuits of gates that are too wide for matrices. A random state feels a difference in a small subspace only
 * faintly, so each next state is the last one's error, taken back through both circuits. That climbs to the operator norm
 * from below, and also bounds it from above; see Dixon, "Estimating extremal eigenvalues and condition numbers of
 * matrices", SIAM J. Numer. Anal. 20, 812 (1983).
 */
public final class PowerIteration {
    static final int MAX_WIRES = 24;

    private static final double MAX_WORK = 2e10;
    private static final int MAX_ROUNDS = 1000;
    private static final int ROUNDS_TO_SETTLE = 30;
    /** The chance that a random state has so little of the worst input in it that the upper bound is wrong. */
    private static final double MISS = 1e-8;

    private PowerIteration() {}

    /** Bounds the norm of an operator that stretched a random state by at most {@code stretch} in each of some steps. */
    static double upperBound(double stretch, int steps, int qubits) {
        return stretch * Math.pow(Math.scalb(1 / MISS, qubits), 0.5 / steps);
    }

    /** The verdict. It is undecided if the circuits are too large, or their distance is too near epsilon. */
    public static Verdict compare(WireMap a, WireMap b, double epsilon) {
        double work = a.work() + b.work();
        if (Math.max(a.wires, b.wires) > MAX_WIRES || work > MAX_WORK) {
            return new Verdict(
                    Answer.UNDECIDED,
                    Method.STRUCTURE,
                    "they are not Clifford circuits, and " + Math.max(a.wires, b.wires) + " qubits with "
                            + (a.operations.size() + b.operations.size())
                            + " gates are too many to simulate here; compare smaller parts");
        }
        int rounds = (int) Math.max(2, Math.min(MAX_ROUNDS, MAX_WORK / work / 2));
        double[] state = Vectors.random(a.width(), new Random(0));
        Complex phase = null;
        double distance = 0;
        for (int round = 0; round < rounds; round++) {
            WireMap.Output first = a.apply(state);
            WireMap.Output second = b.apply(state);
            phase = phase == null
                    ? Complex.phase(
                            Vectors.overlap(second.clean(), first.clean()).arg())
                    : phase;
            double[] error = Vectors.minus(first.clean(), phase, second.clean());
            double found =
                    Math.sqrt(Vectors.weight(error) + Vectors.weight(first.leak()) + Vectors.weight(second.leak()));
            distance = Math.max(distance, found);
            // Past the first state the phase is not this state's best, and the best overall may halve the distance.
            if (distance > (round == 0 ? epsilon : 2 * epsilon)) {
                return new Verdict(
                        Answer.DIFFERENT,
                        Method.RANDOM_STATES,
                        "on " + (round == 0 ? "" : "the error of ") + "a random state with seed 0, their outputs are "
                                + Vectors.format(distance) + " apart");
            } else if (upperBound(distance, 2 * round + 1, a.width()) <= epsilon) {
                return equal(distance);
            } else if (round >= ROUNDS_TO_SETTLE && upperBound(distance, 2 * rounds, a.width()) > epsilon) {
                break;
            }
            state = Vectors.minus(
                    a.applyAdjoint(new WireMap.Output(error, first.leak())),
                    new Complex(-1, 0),
                    b.applyAdjoint(new WireMap.Output(
                            Vectors.times(error, phase.conjugate().times(-1)), second.leak())));
            if (upperBound(Math.max(distance, Vectors.norm(state) / found), 2 * round + 2, a.width()) <= epsilon) {
                return equal(distance);
            }
            state = Vectors.normalised(state);
        }
        return new Verdict(
                Answer.UNDECIDED,
                Method.RANDOM_STATES,
                "their outputs are " + Vectors.format(distance)
                        + " apart on the worst input found, which is too near epsilon to tell; choose a larger or a smaller one");
    }

    private static Verdict equal(double distance) {
        return new Verdict(
                Answer.EQUAL, Method.RANDOM_STATES, "their outputs are " + Vectors.format(distance) + " apart");
    }
}
