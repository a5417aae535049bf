package dev.quoin.compile.internal.approximate;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.PassContext;
import dev.quoin.synthesis.Approximation;
import dev.quoin.synthesis.RossSelinger;
import dev.quoin.synthesis.Synthesizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spends epsilon on the inexact gates where it saves most. Each different gate is synthesised once, and all in parallel. */
public final class ErrorBudget {
    /** Tolerances tried besides the even share, relative to the share that would use epsilon up. */
    private static final double[] STRETCHES = {0.6, 1, 1.7};

    private static final double SAFE = 1 - 1e-9;

    /** A gate, how often it is written, how often it can run, and the words found for it. */
    private static final class InexactGate {
        final Gate gate;
        final List<Approximation> words = new ArrayList<>();
        int places;
        double runs;
        double share;
        int chosen;

        InexactGate(Gate gate) {
            this.gate = gate;
        }

        Approximation word() {
            return words.get(chosen);
        }
    }

    private final Synthesizer synthesizer;
    private final PassContext context;
    private final Consumer<Compilation.Rotation> report;
    private final Map<Gate, InexactGate> gates = new LinkedHashMap<>();
    private final AtomicInteger done = new AtomicInteger();

    /** {@code report} is told of each gate that was approximated. */
    public ErrorBudget(Synthesizer synthesizer, PassContext context, Consumer<Compilation.Rotation> report) {
        this.report = report;
        this.synthesizer = synthesizer;
        this.context = context;
    }

    /** A loop's body runs once for each round allowed. */
    void add(Gate gate, double runs) {
        InexactGate need = gates.computeIfAbsent(gate, InexactGate::new);
        need.places++;
        need.runs += runs;
    }

    Map<Gate, Approximation> spend(double rounding) {
        double available = (context.remainingError() - rounding) * SAFE;
        long count =
                (long) gates.values().stream().mapToDouble(need -> need.runs).sum();
        if (count > 0 && !(available > 0)) {
            throw new QuoinException("epsilon leaves nothing for the " + count
                    + " gate(s) that this basis cannot make exactly; allow a larger one");
        }
        // A word's cost is its difficulty times log(1/ε), and a sum of those is least when errors are in that
        // proportion.
        gates.values().forEach(need -> need.share = need.places * synthesizer.difficulty(need.gate));
        boolean refine = context.optimization() > 1 && gates.size() > 1 && synthesizer instanceof RossSelinger;
        int rounds = refine ? STRETCHES.length + 2 : 1;
        List<InexactGate> open = new ArrayList<>(gates.values());
        if (refine) {
            synthesizeAll(open, need -> available / need.runs, rounds, count);
        }
        double left = refine ? settleNearlyExact(open, available) : available;
        double total = open.stream().mapToDouble(need -> need.share).sum();
        ToDoubleFunction<InexactGate> even = need -> left * need.share / total / need.runs;
        synthesizeAll(open, even, rounds, count);
        if (refine) {
            // Words come out better than asked, by a factor that is now known.
            double slack = left / Math.max(spent() - (available - left), left / 4);
            for (double stretch : STRETCHES) {
                synthesizeAll(open, need -> even.applyAsDouble(need) * slack * stretch, rounds, count);
            }
            choose(available);
        }
        context.addError(rounding + spent());
        Map<Gate, Approximation> words = new HashMap<>();
        for (InexactGate need : gates.values()) {
            words.put(need.gate, need.word());
            report.accept(new Compilation.Rotation(
                    need.gate, need.places, tCount(need.word()), need.word().error()));
        }
        return words;
    }

    /** Gives a gate more than its share if that buys a word so short that the others' tighter tolerances are repaid. */
    private static double settleNearlyExact(List<InexactGate> open, double available) {
        double left = available;
        double total = open.stream().mapToDouble(need -> need.share).sum();
        Set<InexactGate> settled = new HashSet<>();
        for (InexactGate need : open.stream()
                .sorted(Comparator.comparingDouble(
                        each -> each.runs * each.word().error() / each.share))
                .toList()) {
            double wanted = need.runs * need.word().error();
            double others = total - need.share;
            double saved = need.share * log2(total * need.runs / (left * need.share))
                    - (double) need.places * tCount(need.word());
            if (tCount(need.word()) <= 1
                    && wanted < left
                    && saved > (others > 0 ? others * log2(left * others / total / (left - wanted)) : 0)) {
                settled.add(need);
                left -= wanted;
                total = others;
            }
        }
        open.removeAll(settled);
        return left;
    }

    private static double log2(double value) {
        return StrictMath.log(value) / StrictMath.log(2);
    }

    private static int tCount(Approximation word) {
        return Circuit.builder(1)
                .addAll(Traversal.place(word.word(), 0, 0))
                .build()
                .tCount();
    }

    private double spent() {
        return gates.values().stream()
                .mapToDouble(need -> need.runs * need.word().error())
                .sum();
    }

    private void synthesizeAll(
            List<InexactGate> open, ToDoubleFunction<InexactGate> tolerance, int rounds, long count) {
        open.parallelStream()
                .flatMap(need -> {
                    try {
                        need.chosen = need.words.size();
                        need.words.add(synthesizer.approximate(need.gate, tolerance.applyAsDouble(need)));
                    } catch (QuoinException e) {
                        return Stream.of(e);
                    }
                    context.progress((double) done.incrementAndGet() / gates.size() / rounds);
                    return Stream.empty();
                })
                .findFirst()
                .ifPresent(e -> {
                    throw new QuoinException(
                            "epsilon is shared by " + count
                                    + " inexact gate(s), counting every round that a loop allows, and "
                                    + e.getMessage(),
                            e);
                });
    }

    /** Puts a price on error, as low as the budget allows, and then spends what is left wherever it still fits. */
    private void choose(double available) {
        List<InexactGate> all = List.copyOf(gates.values());
        long[][] costs = all.stream()
                .map(need -> need.words.stream()
                        .mapToLong(word -> (long) need.places * synthesizer.cost(word.word()))
                        .toArray())
                .toArray(long[][]::new);
        DoubleConsumer price = logPrice -> {
            double each = StrictMath.exp(logPrice) / available;
            IntStream.range(0, all.size()).forEach(n -> {
                InexactGate need = all.get(n);
                need.chosen = Collections.min(
                        IntStream.range(0, costs[n].length).boxed().toList(),
                        Comparator.comparingDouble(i -> costs[n][i]
                                + each * need.runs * need.words.get(i).error()));
            });
        };
        double high = 80;
        for (double step = 64; step > 1e-4; step /= 2) {
            price.accept(high - step);
            high -= spent() <= available ? step : 0;
        }
        price.accept(high);
        double left = available - spent();
        for (int n = 0; n < all.size(); n++) {
            InexactGate need = all.get(n);
            for (int i = 0; i < costs[n].length; i++) {
                double more =
                        need.runs * (need.words.get(i).error() - need.word().error());
                if (costs[n][i] < costs[n][need.chosen] && more <= left) {
                    left -= more;
                    need.chosen = i;
                }
            }
        }
    }
}
