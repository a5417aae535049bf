package dev.quoin.compile.internal.tcount;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A phase polynomial that CCZ gates and Clifford gates make. Writing it with few CCZ gates is a tensor decomposition, and
 * gives {@link Todd} a far better start (Khoruzhii, Gelß and Pokutta, arXiv:2602.15285).
 */
final class CubicForm {
    private CubicForm() {}

    /**
     * Products of three parities with the same cubic signature as some T gates, if there are any such. They come in
     * stages, each of which brings in one more variable.
     */
    static Optional<List<List<long[]>>> stages(Set<Long> parities, int rank) {
        long[][] signature = new long[rank][rank];
        for (long parity : parities) {
            variables(parity).forEach(a -> variables(parity).forEach(b -> signature[a][b] ^= parity));
        }
        if (IntStream.range(0, rank).anyMatch(a -> signature[a][a] != 0)) {
            return Optional.empty();
        }
        int[] colours = colours(signature);
        // The order in which the third factors repeat the most leaves the most flips.
        return IntStream.range(0, 3)
                .mapToObj(turn -> stages(
                        signature,
                        Arrays.stream(colours)
                                .map(c -> c < 3 ? (c + turn) % 3 : c)
                                .toArray()))
                .min(Comparator.comparingLong(stages -> stages.stream()
                        .flatMap(List::stream)
                        .mapToLong(product -> product[2])
                        .distinct()
                        .count()));
    }

    /** Each monomial is listed under its first two variables by colour, so that the factors line up in all products. */
    private static List<List<long[]>> stages(long[][] signature, int[] colours) {
        IntBinaryOperator order = (a, b) -> colours[a] != colours[b] ? colours[a] - colours[b] : a - b;
        IntUnaryOperator place = a -> (int)
                IntStream.range(0, a).filter(b -> colours[b] == colours[a]).count();
        SortedMap<Integer, List<long[]>> stages = new TreeMap<>();
        for (int a = 0; a < colours.length; a++) {
            for (int b = 0; b < colours.length; b++) {
                int middle = b;
                long third = order.applyAsInt(a, b) >= 0 || signature[a][b] == 0
                        ? 0
                        : variables(signature[a][b])
                                .filter(c -> order.applyAsInt(middle, c) < 0)
                                .mapToLong(c -> 1L << c)
                                .sum();
                if (third != 0) {
                    stages.computeIfAbsent(
                                    Math.max(2 * place.applyAsInt(a), 2 * place.applyAsInt(b) + 1),
                                    stage -> new ArrayList<>())
                            .add(new long[] {1L << a, 1L << b, third});
                }
            }
        }
        return List.copyOf(stages.values());
    }

    /** A greedy colouring, in which variables of one monomial differ. A bilinear map gets its three registers. */
    private static int[] colours(long[][] signature) {
        long[] classes = new long[signature.length];
        int[] colours = new int[signature.length];
        for (int a = 0; a < colours.length; a++) {
            long neighbours = Arrays.stream(signature[a]).reduce(0, (p, q) -> p | q);
            while ((classes[colours[a]] & neighbours) != 0) {
                colours[a]++;
            }
            classes[colours[a]] |= 1L << a;
        }
        return colours;
    }

    private static IntStream variables(long parity) {
        return BitSet.valueOf(new long[] {parity}).stream();
    }

    /** The seven T gates of each product, less those that meet another. */
    static Set<Long> parities(List<long[]> products) {
        Set<Long> parities = new LinkedHashSet<>();
        for (long[] product : products) {
            for (int subset = 1; subset < 8; subset++) {
                long parity = variables(subset).mapToLong(side -> product[side]).reduce(0, (p, q) -> p ^ q);
                if (parity != 0 && !parities.add(parity)) {
                    parities.remove(parity);
                }
            }
        }
        return parities;
    }
}
