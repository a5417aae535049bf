package dev.quoin.compile.internal.approximate;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.internal.optimize.Cancellation;
import dev.quoin.synthesis.Approximation;
import dev.quoin.synthesis.Synthesizer;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.decompose.EulerAngles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Replaces each run of one-qubit gates by a word over a finite basis, sharing the error budget among them. */
public final class Approximator {
    /** What rounding may add to the product of a run, for each gate in it. */
    private static final double ROUNDING_PER_GATE = 5e-16;

    /** A run as gates to approximate, with exact words before, between and after them. */
    private record Split(List<List<Gate>> words, List<Gate> inexact, double phase, double rounding) {}

    private final Synthesizer synthesizer;
    private final boolean precise;
    private final Map<Gate, Optional<Approximation>> exact = new HashMap<>();
    private final Map<List<Gate>, Split> splits = new HashMap<>();
    private final ErrorBudget budget;
    private double rounding;

    private Approximator(Synthesizer synthesizer, double epsilon, ErrorBudget budget) {
        this.synthesizer = synthesizer;
        this.budget = budget;
        precise = isBelowRounding(epsilon);
    }

    /** Whether an epsilon is so small that the rounding of doubles would matter. */
    public static boolean isBelowRounding(double epsilon) {
        return epsilon < 1e-12;
    }

    /** Approximates a circuit. {@code epsilon} is the whole compilation's, and the budget spends what is left of it. */
    public static Circuit run(Circuit circuit, Synthesizer synthesizer, double epsilon, ErrorBudget budget) {
        Approximator pass = new Approximator(synthesizer, epsilon, budget);
        pass.survey(circuit.operations(), 1);
        Map<Gate, Approximation> words = pass.budget.spend(pass.rounding);
        return Traversal.rewrite(
                circuit, block -> Traversal.rewriteRuns(block, (qubit, run) -> pass.emit(qubit, run, words)));
    }

    private void survey(List<Operation> block, double rounds) {
        for (Operation operation : block) {
            if (operation instanceof Operation.Apply apply
                    && !apply.gate().isConstant()
                    && !apply.qubits().isEmpty()) {
                throw new QuoinException(
                        "'" + apply.gate() + "' cannot be approximated, as its angle is not known yet; "
                                + (apply.bitsRead().isEmpty()
                                        ? "bind the parameters first"
                                        : "choose among fixed angles with 'if'"));
            }
            operation
                    .bodies()
                    .forEach(body ->
                            survey(body, operation instanceof Operation.While loop ? rounds * loop.limit() : rounds));
        }
        Traversal.rewriteRuns(block, (qubit, run) -> {
            Split split = splits.computeIfAbsent(run, this::split);
            split.inexact.forEach(gate -> budget.add(gate, rounds));
            rounding += rounds * split.rounding;
            return List.of();
        });
    }

    /** Where epsilon is below rounding, only the double nearest to a multiple of π/4 stands for that multiple. */
    private Optional<Approximation> exact(Gate gate) {
        boolean eligible = !precise
                || gate.expressions().stream()
                        .allMatch(angle -> angle.value() == Math.rint(angle.value() / (Math.PI / 4)) * Math.PI / 4);
        return eligible ? exact.computeIfAbsent(gate, synthesizer::exact) : Optional.empty();
    }

    /** Approximates each inexact gate, or their product, or the whole run, whichever is least difficult. */
    private Split split(List<Gate> run) {
        int[] inexact = IntStream.range(0, run.size())
                .filter(i -> exact(run.get(i)).isEmpty())
                .toArray();
        Split apart = around(run, 0);
        if (inexact.length == 0 || precise) {
            return apart;
        }
        Split inner = around(run, inexact[0], inexact[inexact.length - 1] + 1);
        List<Split> choices = new ArrayList<>(List.of(inner, apart));
        if (!inner.inexact.isEmpty() && !inner.words.stream().allMatch(Approximator::isClifford)) {
            choices.add(0, around(run, 0, run.size()));
        }
        return Collections.min(
                choices,
                Comparator.comparingDouble(split -> split.inexact.stream()
                        .mapToDouble(synthesizer::difficulty)
                        .sum()));
    }

    private Split around(List<Gate> run, int from, int to) {
        List<Gate> pieces = new ArrayList<>(run.subList(0, from));
        pieces.add(
                to - from == 1 ? run.get(from) : Gate.of("merged rotation", Traversal.product(run.subList(from, to))));
        pieces.addAll(run.subList(to, run.size()));
        return around(pieces, (to - from - 1) * ROUNDING_PER_GATE);
    }

    private Split around(List<Gate> pieces, double lost) {
        List<List<Gate>> words = new ArrayList<>();
        List<Gate> inexact = new ArrayList<>();
        double phase = 0;
        for (int start = 0, end = 0; end <= pieces.size(); end++) {
            if (end == pieces.size() || exact(pieces.get(end)).isEmpty()) {
                List<Gate> gates = pieces.subList(start, end);
                List<Gate> word = synthesizer.simplify(gates.stream()
                        .flatMap(gate -> exact(gate).orElseThrow().word().stream())
                        .toList());
                words.add(word);
                phase += Angles.phaseBetween(Traversal.product(gates), Traversal.product(word));
                inexact.addAll(pieces.subList(end, Math.min(end + 1, pieces.size())));
                start = end + 1;
            }
        }
        return new Split(words, inexact, phase, inexact.isEmpty() ? 0 : lost);
    }

    private static boolean isClifford(List<Gate> word) {
        EulerAngles angles = EulerAngles.of(Traversal.product(word));
        return DoubleStream.of(angles.theta(), angles.phi(), angles.lambda())
                .allMatch(angle -> Angles.same(4 * angle, 0));
    }

    private List<Operation> emit(int qubit, List<Gate> run, Map<Gate, Approximation> words) {
        Split split = Objects.requireNonNull(splits.get(run));
        List<Gate> word = new ArrayList<>(split.words.get(0));
        double phase = split.phase;
        for (int i = 0; i < split.inexact.size(); i++) {
            Approximation part = Objects.requireNonNull(words.get(split.inexact.get(i)));
            word.addAll(part.word());
            word.addAll(split.words.get(i + 1));
            phase += part.phase();
        }
        return Traversal.place(word, qubit, phase);
    }

    /** Cancels what has come to meet, and shortens each run. */
    public static List<Operation> cleanUp(List<Operation> block, Synthesizer synthesizer) {
        Map<List<Gate>, Approximation> known = new HashMap<>();
        return Traversal.rewriteRuns(Cancellation.cancelOnly(block), (qubit, run) -> {
            Approximation shorter = known.computeIfAbsent(run, key -> {
                List<Gate> word = synthesizer.simplify(run);
                return new Approximation(word, 0, Angles.phaseBetween(Traversal.product(run), Traversal.product(word)));
            });
            return Traversal.place(shorter.word(), qubit, shorter.phase());
        });
    }
}
