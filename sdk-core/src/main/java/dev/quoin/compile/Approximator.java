package dev.quoin.compile;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.decompose.Angles;
import dev.quoin.internal.decompose.Euler;
import dev.quoin.synthesis.Approximation;
import dev.quoin.synthesis.Synthesizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replaces each run of one-qubit gates by a word over a finite basis, sharing the error budget among them. */
final class Approximator {
    /** What rounding may add to the product of a run, for each gate in it. */
    private static final double ROUNDING_PER_GATE = 5e-16;

    /** A run as exact words around, at most, one gate that has to be approximated. */
    private record Split(List<Gate> before, @Nullable Gate inexact, List<Gate> after, double phase, double rounding) {}

    private final Synthesizer synthesizer;
    private final Map<Gate, Optional<Approximation>> exact = new HashMap<>();
    private final Map<List<Gate>, Split> splits = new HashMap<>();
    /** How often each inexact gate can run: a loop's body counts once for each round allowed. */
    private final Map<Gate, Double> uses = new LinkedHashMap<>();

    private double rounding;

    private Approximator(Synthesizer synthesizer) {
        this.synthesizer = synthesizer;
    }

    static Circuit run(Circuit circuit, Synthesizer synthesizer, PassContext context) {
        Approximator pass = new Approximator(synthesizer);
        pass.survey(circuit.operations(), 1);
        double count =
                pass.uses.values().stream().mapToDouble(Double::doubleValue).sum();
        double each = (context.remainingError() - pass.rounding) / count * (1 - 1e-9);
        if (count > 0 && !(each > 0)) {
            throw new QuoinException("epsilon leaves nothing for the " + (long) count
                    + " gate(s) that this basis cannot make exactly; allow a larger one");
        }
        Map<Gate, Approximation> words = new ConcurrentHashMap<>();
        List<QuoinException> failures = pass.uses.keySet().stream().toList().parallelStream()
                .flatMap(gate -> {
                    try {
                        words.put(gate, synthesizer.approximate(gate, each));
                    } catch (QuoinException e) {
                        return Stream.of(e);
                    }
                    context.progress((double) words.size() / pass.uses.size());
                    return Stream.empty();
                })
                .findFirst()
                .stream()
                .toList();
        if (!failures.isEmpty()) {
            throw new QuoinException(
                    "epsilon is shared by " + (long) count
                            + " inexact gate(s), counting every round that a loop allows, and "
                            + failures.get(0).getMessage(),
                    failures.get(0));
        }
        context.addError(pass.rounding
                + pass.uses.entrySet().stream()
                        .mapToDouble(use -> use.getValue()
                                * requireNonNull(words.get(use.getKey())).error())
                        .sum());
        return Blocks.rewrite(
                circuit, block -> Blocks.rewriteRuns(block, (qubit, run) -> pass.emit(qubit, run, words)));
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
        Blocks.rewriteRuns(block, (qubit, run) -> {
            Split split = splits.computeIfAbsent(run, this::split);
            if (split.inexact != null) {
                uses.merge(split.inexact, rounds, Double::sum);
                rounding += rounds * split.rounding;
            }
            return List.of();
        });
    }

    private Optional<Approximation> exact(Gate gate) {
        return exact.computeIfAbsent(gate, synthesizer::exact);
    }

    /** Exact gates at the ends of a run stay exact, unless taking them into the approximation saves their T gates. */
    private Split split(List<Gate> run) {
        int from = 0;
        int to = run.size();
        while (from < to && exact(run.get(from)).isPresent()) {
            from++;
        }
        while (from < to && exact(run.get(to - 1)).isPresent()) {
            to--;
        }
        List<Gate> all = new ArrayList<>(run.subList(0, from));
        Gate middle = merged(run.subList(from, to));
        if (exact(middle).isPresent()) {
            all.add(middle);
            all.addAll(run.subList(to, run.size()));
            List<Gate> word = spell(all);
            return new Split(word, null, List.of(), Angles.phaseBetween(Blocks.product(run), Blocks.product(word)), 0);
        }
        List<Gate> before = spell(all);
        List<Gate> after = spell(run.subList(to, run.size()));
        if (!isClifford(before) || !isClifford(after)) {
            return new Split(List.of(), merged(run), List.of(), 0, run.size() * ROUNDING_PER_GATE);
        }
        double phase = Angles.phaseBetween(
                Blocks.product(run),
                Blocks.product(after).times(middle.matrix()).times(Blocks.product(before)));
        return new Split(before, middle, after, phase, (to - from - 1) * ROUNDING_PER_GATE);
    }

    private static boolean isClifford(List<Gate> word) {
        Euler angles = Euler.of(Blocks.product(word));
        return DoubleStream.of(angles.theta(), angles.phi(), angles.lambda())
                .allMatch(angle -> Angles.same(4 * angle, 0));
    }

    private static Gate merged(List<Gate> gates) {
        return gates.size() == 1 ? gates.get(0) : Gate.of("merged rotation", Blocks.product(gates));
    }

    private List<Gate> spell(List<Gate> exactGates) {
        return synthesizer.simplify(exactGates.stream()
                .flatMap(gate -> exact(gate).orElseThrow().word().stream())
                .toList());
    }

    private List<Operation> emit(int qubit, List<Gate> run, Map<Gate, Approximation> words) {
        Split split = requireNonNull(splits.get(run));
        if (split.inexact == null) {
            return Blocks.place(split.before, qubit, split.phase);
        }
        Approximation middle = requireNonNull(words.get(split.inexact));
        List<Gate> word = Stream.of(split.before, middle.word(), split.after)
                .flatMap(List::stream)
                .toList();
        return Blocks.place(word, qubit, split.phase + middle.phase());
    }

    /** Cancels what has come to meet, and spells each run anew. */
    static List<Operation> cleanUp(List<Operation> block, Synthesizer synthesizer) {
        Map<List<Gate>, Approximation> known = new HashMap<>();
        return Blocks.rewriteRuns(Cancellation.run(block, false), (qubit, run) -> {
            Approximation shorter = known.computeIfAbsent(run, key -> {
                List<Gate> word = synthesizer.simplify(run);
                return new Approximation(word, 0, Angles.phaseBetween(Blocks.product(run), Blocks.product(word)));
            });
            return Blocks.place(shorter.word(), qubit, shorter.phase());
        });
    }
}
