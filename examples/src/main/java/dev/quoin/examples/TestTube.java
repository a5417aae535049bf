package dev.quoin.examples;

import dev.quoin.algorithms.Answer;
import dev.quoin.algorithms.Grover;
import dev.quoin.algorithms.Oracle;
import dev.quoin.algorithms.Runner;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches with DNA, beside Grover. A tube holds every candidate as a strand, so the steps are few and the strands
 * exponentially many (Adleman, Science 266, 1021; Lipton, Science 268, 542; Roweis et al., J. Comput. Biol. 5, 615).
 */
public final class TestTube {
    private static final int BASES_PER_VERTEX = 20;

    /** A multiset of strands, with a character for each vertex or sticker. */
    record Tube(List<String> strands) {
        Tube merge(Tube other) {
            return new Tube(
                    Stream.concat(strands.stream(), other.strands.stream()).toList());
        }

        Tube keep(Predicate<String> test) {
            return new Tube(strands.stream().filter(test).toList());
        }

        Tube separate(int bit, boolean value) {
            return keep(strand -> (strand.charAt(bit) == '1') == value);
        }

        /** Sets or clears a sticker on every strand. */
        Tube write(int bit, boolean value) {
            return new Tube(strands.stream()
                    .map(strand -> strand.substring(0, bit) + (value ? 1 : 0) + strand.substring(bit + 1))
                    .toList());
        }

        Tube ofLength(int bases) {
            return keep(strand -> BASES_PER_VERTEX * strand.length() == bases);
        }

        boolean detect() {
            return !strands.isEmpty();
        }
    }

    private TestTube() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        Tube walks = ligate("01 03 06 12 13 21 23 32 34 41 45 51 52 56", 7);
        Tube paths = walks.keep(strand -> strand.startsWith("0") && strand.endsWith("6"))
                .ofLength(140);
        for (String vertex : "0 1 2 3 4 5 6".split(" ", -1)) {
            paths = paths.keep(strand -> strand.contains(vertex));
        }
        System.out.println(
                "paths " + paths.strands() + " among " + walks.strands().size() + " strands");
        System.out.println("assignments "
                + satisfy(2, List.of(List.of(1, 2), List.of(-1, -2))).strands());

        List<List<Integer>> clauses =
                IntStream.rangeClosed(1, 8).mapToObj(List::of).toList();
        System.out.println("8 variables: found " + satisfy(8, clauses).detect() + " in 8 steps on 256 strands");
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            Answer<OptionalLong> found = Grover.search(Runner.on(backend).seed(1), Oracle.table(8, x -> x == 255), 1);
            System.out.println(
                    "Grover: found " + found.value().isPresent() + " in " + found.oracleCalls() + " calls on 8 qubits");
        }
    }

    /** Edges stick together into every walk, here of up to so many vertices. */
    private static Tube ligate(String edges, int longest) {
        List<String> pieces = List.of(edges.split(" ", -1));
        Tube latest = new Tube(pieces);
        Tube all = latest;
        for (int length = 2; length < longest; length++) {
            latest = new Tube(latest.strands().stream()
                    .flatMap(walk -> pieces.stream()
                            .filter(edge -> walk.endsWith(edge.substring(0, 1)))
                            .map(edge -> walk + edge.charAt(1)))
                    .toList());
            all = all.merge(latest);
        }
        return all;
    }

    /** Variables count from 1, and a negative one is negated. Each literal takes one separation. */
    static Tube satisfy(int variables, List<List<Integer>> clauses) {
        Tube tube = new Tube(List.of("0".repeat(variables)));
        for (int bit = variables - 1; bit >= 0; bit--) {
            tube = tube.write(bit, false).merge(tube.write(bit, true));
        }
        for (List<Integer> clause : clauses) {
            Tube satisfied = new Tube(List.of());
            for (int literal : clause) {
                satisfied = satisfied.merge(tube.separate(Math.abs(literal) - 1, literal > 0));
                tube = tube.separate(Math.abs(literal) - 1, literal < 0);
            }
            tube = satisfied;
        }
        return tube;
    }
}
