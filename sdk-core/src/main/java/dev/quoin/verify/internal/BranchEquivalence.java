package dev.quoin.verify.internal;

import dev.quoin.circuit.Layout;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.internal.math.Dense;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares dynamic circuits by the trace distance of all that they give: the outcome and the state together. A random
 * input shows at least about 1/d of the worst input's distance in d dimensions, so that is allowed for before they are
 * called equal. Where that is too coarse, small circuits are compared on every input at once, by their Choi matrices.
 */
public final class BranchEquivalence {
    private static final int MAX_QUBITS = 20;
    private static final int MAX_CHOI_QUBITS = 7;
    private static final int TRIALS = 3;
    /** A trial shows less than this share of 1/d at most about once in this many times. */
    private static final double MARGIN = 100;

    private static final double ROUNDING = 1e-13;
    private static final Verdict TOO_LARGE = new Verdict(
            Answer.UNDECIDED,
            Method.STRUCTURE,
            "they have too many qubits or measurement branches to follow; compare smaller parts");

    private final ComparedCircuit a;
    private final ComparedCircuit b;
    private final WireMap x;
    private final WireMap y;
    private final double epsilon;
    /** The first circuit's name for each of the second's wires at the end. */
    private int @Nullable [] names;

    private BranchEquivalence(ComparedCircuit a, ComparedCircuit b, List<Integer> qubits, double epsilon) {
        this.a = a;
        this.b = b;
        this.epsilon = epsilon;
        x = new WireMap(a, qubits, a.operations);
        y = new WireMap(b, qubits, b.operations);
        if (qubits.size() > MAX_QUBITS || Math.max(x.wires, y.wires) > Ensemble.MAX_WIRES) {
            throw new WorkLimit.Exhausted();
        }
    }

    /** The verdict on these qubits. It is undecided if there is too much to follow. */
    public static Verdict compare(ComparedCircuit a, ComparedCircuit b, List<Integer> qubits, double epsilon) {
        try {
            return new BranchEquivalence(a, b, qubits, epsilon).compare();
        } catch (WorkLimit.Exhausted e) {
            return TOO_LARGE;
        }
    }

    /** A difference in the outcomes from |0…0⟩, which needs no layout. */
    public static Optional<Verdict> differenceFromZero(ComparedCircuit a, ComparedCircuit b, double epsilon) {
        if (a.keyBits.size() != b.keyBits.size()) {
            return Optional.empty();
        }
        try {
            BranchEquivalence histories = new BranchEquivalence(a, b, List.of(), epsilon);
            double[] zero = Vectors.basis(0, 0);
            WorkLimit effort = new WorkLimit();
            return histories.differenceInOutcomes(
                    new Ensemble(a, histories.x, 0, zero, effort),
                    new Ensemble(b, histories.y, 0, zero, effort),
                    "the all-zero input");
        } catch (WorkLimit.Exhausted e) {
            return Optional.empty();
        }
    }

    /** The result of running both circuits on one input. */
    private record Trial(Ensemble first, Ensemble second, TraceDistance distance) {}

    private Trial run(int references, double[] input) {
        WorkLimit effort = new WorkLimit();
        Ensemble first = new Ensemble(a, x, references, input, effort);
        Ensemble second = new Ensemble(b, y, references, input, effort);
        names = names == null ? alignMeasuredQubits(first, second) : names;
        second.rename(names);
        return new Trial(first, second, new TraceDistance(first, second, references, effort));
    }

    /** A qubit that only holds a bit of the outcome may end on another wire, as it does after a swap between measurements. */
    private int[] alignMeasuredQubits(Ensemble first, Ensemble second) {
        int wires = Math.max(x.wires, y.wires);
        List<BitSet> wanted =
                IntStream.range(0, wires).mapToObj(first::bitsHeldBy).toList();
        List<BitSet> held = new ArrayList<>(
                IntStream.range(0, wires).mapToObj(second::bitsHeldBy).toList());
        List<Integer> order = new ArrayList<>(Layout.identity(wires).last());
        for (int wire = 0; wire < wires; wire++) {
            for (int other = 0;
                    other < wires
                            && !wanted.get(wire).isEmpty()
                            && !held.get(wire).equals(wanted.get(wire));
                    other++) {
                if (held.get(other).equals(wanted.get(wire)) && !held.get(other).equals(wanted.get(other))) {
                    Collections.swap(held, wire, other);
                    Collections.swap(order, wire, other);
                }
            }
        }
        return IntStream.range(0, wires).map(order::indexOf).toArray();
    }

    private Verdict compare() {
        Random random = new Random(0);
        double distance = 0;
        for (int i = 0; i <= TRIALS; i++) {
            Trial trial = run(0, i < TRIALS ? Vectors.random(x.width(), random) : Vectors.basis(x.width(), 0));
            if (trial.distance.atLeast() > epsilon) {
                return different(trial, i < TRIALS ? "a random input" : "the all-zero input");
            }
            distance = Math.max(distance, trial.distance.atMost());
        }
        if (Math.scalb(distance, x.width()) * (distance < ROUNDING ? 1 : MARGIN) <= epsilon) {
            return new Verdict(
                    Answer.EQUAL,
                    Method.RANDOM_STATES,
                    "their outcomes and states are " + Vectors.format(distance) + " apart in all");
        }
        return x.width() <= MAX_CHOI_QUBITS ? compareChoiMatrices() : tooNear(distance, Method.RANDOM_STATES);
    }

    private Verdict compareChoiMatrices() {
        int size = 1 << x.width();
        TraceDistance distance = run(x.width(), Vectors.normalised(Dense.identity(size))).distance;
        if (distance.forEveryInput() <= epsilon) {
            return new Verdict(
                    Answer.EQUAL,
                    Method.DENSE_MATRIX,
                    "their outcomes and states are at most " + Vectors.format(distance.forEveryInput())
                            + " apart in all");
        }
        Trial worst = run(0, distance.worstInput());
        return worst.distance.atLeast() > epsilon
                ? different(worst, "the worst input found")
                : tooNear(Math.max(distance.atLeast(), worst.distance.atLeast()), Method.DENSE_MATRIX);
    }

    private static Verdict tooNear(double distance, Method method) {
        return new Verdict(
                Answer.UNDECIDED,
                method,
                "they are " + Vectors.format(distance)
                        + " apart on the inputs tried, and another input could take them past epsilon; allow a larger one");
    }

    private Verdict different(Trial trial, String input) {
        return differenceInOutcomes(trial.first, trial.second, input)
                .orElseGet(() -> new Verdict(
                        Answer.DIFFERENT,
                        Method.RANDOM_STATES,
                        "from " + input + ", the states that go with their outcomes are at least "
                                + Vectors.format(trial.distance.atLeast()) + " apart in all"));
    }

    private Optional<Verdict> differenceInOutcomes(Ensemble first, Ensemble second, String input) {
        List<BitSet> keys = Stream.concat(first.outcomes.keySet().stream(), second.outcomes.keySet().stream())
                .distinct()
                .toList();
        ToDoubleFunction<BitSet> gap = key -> Math.abs(first.probability(key) - second.probability(key));
        double total = keys.stream().mapToDouble(gap).sum() / 2;
        return keys.stream()
                .max(Comparator.comparingDouble(gap))
                .filter(worst -> total - first.dropped - second.dropped > epsilon)
                .map(worst -> new Verdict(
                        Answer.DIFFERENT,
                        Method.RANDOM_STATES,
                        "from " + input + ", their distributions are " + Vectors.format(total) + " apart in all, and "
                                + describe(worst) + " has probability " + first.probability(worst)
                                + " in the first and " + second.probability(worst) + " in the second"));
    }

    private String describe(BitSet key) {
        int size = a.keyBits.size();
        return key.get(size) ? "reaching a loop's limit" : "outcome " + OutcomeKeys.key(size, key::get);
    }
}
