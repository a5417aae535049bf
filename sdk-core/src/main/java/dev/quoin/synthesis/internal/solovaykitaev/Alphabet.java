package dev.quoin.synthesis.internal.solovaykitaev;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.synthesis.internal.OneQubitCliffordGroup;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Generators with their inverses and their nets: what the Solovay–Kitaev recursion builds words from. */
public final class Alphabet {
    private static final int SMALL_NET = 1 << 11;
    private static final int LARGE_NET = 1 << 18;
    private static final int MAX_HALVES = 12_000;
    private static final int MAX_ORDER = 64;

    /** Shared by every basis that makes Clifford+T, since building the large net is the main cost of a first call. */
    public static final Alphabet CLIFFORD_T = new Alphabet(Stream.of(GateType.H, GateType.S, GateType.SDG, GateType.T)
            .<Gate>map(GateType::gate)
            .toList());

    private final List<Gate> letters;
    private final List<Quaternion> generators;
    private final int[][] inverses;
    private final IntPredicate free;
    private final EpsilonNet small;
    private @Nullable Halves large;

    /** A word, by its letters in time order, and its unitary. */
    public record Word(List<Gate> gates, Quaternion value) {}

    /** The large net, and those of its entries that are tried as the first half of a word. */
    private record Halves(EpsilonNet net, List<Integer> firsts) {}

    /** The alphabet of these generators. */
    public Alphabet(List<Gate> letters) {
        this.letters = letters;
        generators = letters.stream().map(gate -> Quaternion.of(gate.matrix())).toList();
        inverses = IntStream.range(0, letters.size()).mapToObj(this::inverseOf).toArray(int[][]::new);
        boolean[] cliffords = new boolean[letters.size()];
        for (int g = 0; g < cliffords.length; g++) {
            cliffords[g] = OneQubitCliffordGroup.find(generators.get(g)) >= 0;
        }
        free = g -> cliffords[g];
        small = new EpsilonNet(generators, free, SMALL_NET);
    }

    private int[] inverseOf(int letter) {
        for (int other = 0; other < generators.size(); other++) {
            if (generators.get(other).distance(generators.get(letter).inverse()) < Angles.ROUNDING) {
                return new int[] {other};
            }
        }
        Quaternion power = generators.get(letter);
        for (int order = 1; order <= MAX_ORDER; order++, power = power.times(generators.get(letter))) {
            if (power.distance(Quaternion.ONE) < Angles.ROUNDING) {
                return IntStream.range(1, order).map(i -> letter).toArray();
            }
        }
        throw new IllegalArgumentException("the basis is not closed under inverses: neither another of its gates nor a"
                + " power of '" + letters.get(letter) + "' undoes it; add its inverse");
    }

    private synchronized Halves large() {
        if (large == null) {
            EpsilonNet net = new EpsilonNet(generators, free, LARGE_NET);
            int[] costly =
                    IntStream.range(0, net.size()).filter(net::endsCostly).toArray();
            int stride = costly.length / MAX_HALVES + 1;
            large = new Halves(
                    net,
                    IntStream.range(0, costly.length)
                            .filter(i -> i % stride == 0)
                            .mapToObj(i -> costly[i])
                            .toList());
        }
        return large;
    }

    /** Whether the generators make only finitely many unitaries. */
    public boolean isFinite() {
        return small.isComplete();
    }

    /** A short word equal to the target. */
    public Optional<Word> shortExact(Quaternion target) {
        int entry = small.nearest(target, Angles.ROUNDING);
        return entry < 0 ? Optional.empty() : Optional.of(word(small, 0, entry));
    }

    /**
     * The first word found within {@code radius}, cheap ones being tried first. Two entries of the net meet in the
     * middle, which reaches as far as a net with the square of its size.
     */
    public Optional<Word> within(Quaternion target, double radius) {
        for (int entry = 0; entry < small.size(); entry++) {
            if (small.get(entry).distance(target) <= radius) {
                return Optional.of(word(small, 0, entry));
            }
        }
        return search(target, Math.min(radius, 0.1), true);
    }

    /** The nearest word that two entries of the net make. */
    public Word nearest(Quaternion target) {
        int closest = 0;
        for (int entry = 1; entry < small.size(); entry++) {
            closest = small.get(entry).distance(target) < small.get(closest).distance(target) ? entry : closest;
        }
        double radius = Math.min(0.1, small.get(closest).distance(target) * 0.999);
        return search(target, radius, false).orElse(word(small, 0, closest));
    }

    private Optional<Word> search(Quaternion target, double radius, boolean stopAtFirst) {
        Halves halves = large();
        EpsilonNet net = halves.net();
        double reach = radius;
        int bestFirst = -1;
        int bestSecond = -1;
        for (int first : halves.firsts()) {
            Quaternion rest = target.times(net.get(first).inverse());
            int second = net.nearest(rest, reach);
            if (second >= 0) {
                bestFirst = first;
                bestSecond = second;
                // The same unitary is met again with its letters split differently; only a real gain counts.
                reach = net.get(second).distance(rest) * 0.999;
                if (stopAtFirst) {
                    break;
                }
            }
        }
        return bestFirst < 0 ? Optional.empty() : Optional.of(word(net, bestFirst, bestSecond));
    }

    private Word word(EpsilonNet net, int first, int second) {
        List<Gate> gates = IntStream.concat(Arrays.stream(net.word(first)), Arrays.stream(net.word(second)))
                .mapToObj(letters::get)
                .toList();
        return new Word(gates, net.get(second).times(net.get(first)));
    }

    /** The word that undoes another. */
    public Word inverse(Word word) {
        List<Gate> gates = new ArrayList<>();
        for (int i = word.gates().size() - 1; i >= 0; i--) {
            for (int letter : inverses[letters.indexOf(word.gates().get(i))]) {
                gates.add(letters.get(letter));
            }
        }
        return new Word(gates, word.value().inverse());
    }

    /** Removes letters that meet their inverses. */
    public List<Gate> cancel(List<Gate> word) {
        List<Gate> kept = new ArrayList<>();
        for (Gate gate : word) {
            List<Gate> undo = Arrays.stream(inverses[letters.indexOf(gate)])
                    .mapToObj(letters::get)
                    .toList();
            List<Gate> tail = kept.subList(Math.max(0, kept.size() - undo.size()), kept.size());
            if (tail.equals(undo)) {
                tail.clear();
            } else {
                kept.add(gate);
            }
        }
        return kept;
    }
}
