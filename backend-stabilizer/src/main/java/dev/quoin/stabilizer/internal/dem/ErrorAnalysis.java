package dev.quoin.stabilizer.internal.dem;

import dev.quoin.stabilizer.DetectorErrorModel.Mechanism;
import dev.quoin.stabilizer.DetectorErrorModel.Option;
import dev.quoin.stabilizer.Flips;
import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.stim.StimProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds a circuit's errors by running it backwards, keeping for each qubit what an X and a Z error there would flip
 * (Gidney, arXiv:2103.02202, section 5.6).
 */
public final class ErrorAnalysis {
    /** One of several errors that exclude each other. */
    private record Case(double probability, Flips flips) {}

    private final StimProgram program;
    private final Bytecode code;
    private final Set<Option> options;
    private final List<Optional<double[]>> independent;
    private final ErrorTally tally = new ErrorTally();
    private final Flips[] x;
    private final Flips[] z;

    /** What a wrong value of each result would flip. */
    private final Map<Long, Flips> results = new HashMap<>();

    /** The correlated errors that follow the one to come, last first. */
    private final List<Case> chain = new ArrayList<>();

    /** Where each loop starts, by where it ends; outermost first. */
    private final Map<Integer, List<Integer>> loops = new HashMap<>();

    private final BitSet loopEnds = new BitSet();
    private Flips flag = Flips.NONE;
    private long result;
    private int detector;
    private int position;

    private ErrorAnalysis(StimProgram program, Set<Option> options) {
        this.program = program;
        this.options = options;
        code = program.code();
        independent = code.errors.stream()
                .map(error -> IndependentErrors.of(error.weights()))
                .toList();
        x = new Flips[code.qubits];
        Arrays.fill(x, Flips.NONE);
        z = x.clone();
        result = code.results;
        detector = (int) code.detectors;
        for (int at = 0; at < code.ops.length; at += Bytecode.WIDTH) {
            if (code.ops[at] == Bytecode.REPEAT) {
                loops.computeIfAbsent(code.ops[at + 2], end -> new ArrayList<>())
                        .add(at);
                loopEnds.set(code.ops[at + 2]);
            }
        }
    }

    /** The independent errors of a program. */
    public static List<Mechanism> errors(StimProgram program, Set<Option> options) {
        ErrorAnalysis analysis = new ErrorAnalysis(program, options);
        analysis.undo(0, program.code().ops.length);
        analysis.position = 0;
        analysis.closeChain();
        Arrays.stream(analysis.z).forEach(flips -> analysis.random(flips, "the starting state"));
        List<Mechanism> errors = analysis.tally.errors();
        return options.contains(Option.DECOMPOSE) ? Decomposition.acrossModel(errors) : errors;
    }

    private void undo(int from, int to) {
        int[] ops = code.ops;
        for (int end = to; end > from; ) {
            int head = loopEnds.get(end) ? outermostLoop(from, end) : -1;
            if (head >= 0) {
                for (int round = 0; round < ops[head + 1]; round++) {
                    undo(head + Bytecode.WIDTH, end);
                }
                end = head;
            } else {
                end -= Bytecode.WIDTH;
                position = end;
                undo(ops[end], ops[end + 1], ops[end + 2], ops[end + 3]);
            }
        }
    }

    private int outermostLoop(int from, int end) {
        return loops.getOrDefault(end, List.of()).stream()
                .filter(head -> head >= from)
                .findFirst()
                .orElse(-1);
    }

    private void undo(int op, int a, int b, int c) {
        switch (op) {
            case Bytecode.H -> {
                Flips held = x[a];
                x[a] = z[a];
                z[a] = held;
            }
            case Bytecode.S, Bytecode.SDG -> x[a] = x[a].plus(z[a]);
            case Bytecode.X, Bytecode.Z, Bytecode.INVERT -> {}
            case Bytecode.CX -> {
                x[a] = x[a].plus(x[b]);
                z[b] = z[b].plus(z[a]);
            }
            case Bytecode.CZ -> {
                x[a] = x[a].plus(z[b]);
                x[b] = x[b].plus(z[a]);
            }
            case Bytecode.RESET -> {
                random(z[a], "this reset");
                x[a] = Flips.NONE;
                z[a] = Flips.NONE;
            }
            case Bytecode.MEASURE -> {
                random(z[a], "this measurement");
                x[a] = x[a].plus(takeResult());
            }
            case Bytecode.NOISE -> channel(a, b, c);
            case Bytecode.HERALD -> exclusive(cases(a, b, code.errors.get(c).weights(), takeResult()));
            default -> undoClassical(op, a, c);
        }
    }

    private void undoClassical(int op, int a, int c) {
        switch (op) {
            case Bytecode.FEEDBACK -> flag = flag.plus(pauli(a, c));
            case Bytecode.MISREAD ->
                add(List.of(new Case(code.errors.get(c).weights()[0], results.getOrDefault(result - 1, Flips.NONE))));
            case Bytecode.CLEAR -> flag = Flips.NONE;
            case Bytecode.PARITY -> results.merge(result - a, flag, Flips::plus);
            case Bytecode.RECORD -> flag = flag.plus(takeResult());
            case Bytecode.DETECT -> flag = flag.plus(Flips.detector(--detector));
            case Bytecode.OBSERVE -> flag = flag.plus(Flips.observable(a));
            case Bytecode.COIN -> {
                chain.add(new Case(code.errors.get(c).weights()[0], flag));
                flag = Flips.NONE;
                if (a == 0) {
                    closeChain();
                }
            }
            default -> throw new IllegalStateException("a Stim file has no operation " + op);
        }
    }

    private Flips takeResult() {
        return Objects.requireNonNullElse(results.remove(--result), Flips.NONE);
    }

    private Flips pauli(int qubit, int letter) {
        return ((letter & 1) != 0 ? x[qubit] : Flips.NONE).plus((letter & 2) != 0 ? z[qubit] : Flips.NONE);
    }

    /** A Z error does nothing to a qubit in 0 or 1, so whatever it would flip there is random. */
    private void random(Flips flips, String cause) {
        boolean allowed = options.contains(Option.ALLOW_GAUGE_DETECTORS)
                && flips.observables().isEmpty();
        if (!flips.isEmpty() && !allowed) {
            throw program.error(
                    position,
                    cause + " makes " + flips + " random without any noise",
                    "include every result that it depends on"
                            + (flips.observables().isEmpty() ? ", or allow gauge detectors" : ""));
        } else if (!flips.isEmpty()) {
            tally.add(0.5, List.of(flips));
        }
    }

    private List<Case> cases(int a, int b, double[] probabilities, Flips herald) {
        List<Case> cases = new ArrayList<>();
        for (int letters = 0; letters < probabilities.length; letters++) {
            cases.add(new Case(
                    probabilities[letters],
                    pauli(a, letters).plus(pauli(b, letters >> 2)).plus(herald)));
        }
        return cases;
    }

    private void channel(int a, int b, int index) {
        independent
                .get(index)
                .ifPresentOrElse(
                        probabilities -> add(cases(a, b, probabilities, Flips.NONE)),
                        () -> exclusive(cases(a, b, code.errors.get(index).weights(), Flips.NONE)));
    }

    private void closeChain() {
        List<Case> cases = new ArrayList<>();
        double noneYet = 1;
        for (int i = chain.size() - 1; i >= 0; i--) {
            cases.add(
                    new Case(noneYet * chain.get(i).probability(), chain.get(i).flips()));
            noneYet *= 1 - chain.get(i).probability();
        }
        chain.clear();
        exclusive(cases);
    }

    /** Exclusive cases that flip the same things add up. If only one is left, nothing is approximated. */
    private void exclusive(List<Case> cases) {
        Map<Flips, Double> sums = new LinkedHashMap<>();
        cases.forEach(each -> sums.merge(each.flips(), each.probability(), Double::sum));
        sums.remove(Flips.NONE);
        if (sums.values().stream().filter(p -> p > 0).count() > 1
                && !options.contains(Option.APPROXIMATE_DISJOINT_ERRORS)) {
            throw program.error(
                    position,
                    "the cases of this noise exclude each other, and no independent errors equal it",
                    "ask to approximate disjoint errors");
        }
        add(sums.entrySet().stream()
                .map(sum -> new Case(sum.getValue(), sum.getKey()))
                .toList());
    }

    private void add(List<Case> cases) {
        Function<Flips, List<Flips>> split = options.contains(Option.DECOMPOSE)
                ? Decomposition.withinChannel(cases.stream().map(Case::flips).toList())::partsOf
                : List::of;
        // The reader lets probabilities pass 1 by a rounding error.
        cases.forEach(each -> tally.add(Math.min(1, each.probability()), split.apply(each.flips())));
    }
}
