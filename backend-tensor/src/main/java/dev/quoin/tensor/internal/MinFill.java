package dev.quoin.tensor.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;

/**
 * One greedy elimination of a network's graph, in which indices are joined if they share a table. Each step takes the index
 * whose neighbours lack the fewest edges (Kjærulff, "Triangulation of graphs", 1990), with some noise to vary the result.
 */
final class MinFill {
    private record Candidate(double score, int index, int version) {}

    private final int[][] neighbours;
    private final int[] fill;
    private final int[] versions;
    private final double[] noise;
    private final int[] marks;
    private final PriorityQueue<Candidate> queue =
            new PriorityQueue<>(Comparator.comparingDouble(Candidate::score).thenComparingInt(Candidate::index));
    private int mark;
    private double steps;

    /** {@code graph} has each index's neighbours. Those in {@code used} are eliminated. */
    MinFill(int[][] graph, BitSet used, double noiseSize, SplittableRandom random) {
        neighbours = graph.clone();
        fill = new int[graph.length];
        versions = new int[graph.length];
        marks = new int[graph.length];
        noise = random.doubles(graph.length).map(value -> value * noiseSize).toArray();
        used.stream().forEach(this::count);
    }

    /** The neighbours that have been looked at, as a measure of the work. */
    double steps() {
        return steps;
    }

    /** Eliminates each index in turn, and gives it with its neighbours then, for as long as {@code goOn} says so. */
    boolean run(BiPredicate<Integer, int[]> goOn) {
        while (!queue.isEmpty()) {
            Candidate next = queue.remove();
            if (next.version == versions[next.index]) {
                versions[next.index]++;
                if (!goOn.test(next.index, neighbours[next.index])) {
                    return false;
                }
                eliminate(next.index);
            }
        }
        return true;
    }

    private void eliminate(int index) {
        int[] clique = neighbours[index];
        for (int member : clique) {
            neighbours[member] = without(neighbours[member], index);
        }
        BitSet helped = new BitSet();
        for (int i = 0; i < clique.length; i++) {
            markAll(neighbours[clique[i]]);
            for (int j = 0; j < i; j++) {
                if (marks[clique[j]] != mark) {
                    join(clique[i], clique[j], helped);
                }
            }
        }
        for (int member : clique) {
            helped.clear(member);
            count(member);
        }
        helped.stream().forEach(this::offer);
    }

    /** Adds an edge, which each common neighbour then lacks no more. The first's neighbours are marked. */
    private void join(int first, int second, BitSet helped) {
        for (int common : neighbours[second]) {
            if (marks[common] == mark) {
                fill[common]--;
                helped.set(common);
            }
        }
        steps += neighbours[second].length;
        neighbours[first] = with(neighbours[first], second);
        neighbours[second] = with(neighbours[second], first);
        marks[second] = mark;
    }

    private void count(int index) {
        int[] own = neighbours[index];
        markAll(own);
        int ends = 0;
        for (int neighbour : own) {
            for (int other : neighbours[neighbour]) {
                ends += marks[other] == mark ? 1 : 0;
            }
            steps += neighbours[neighbour].length;
        }
        fill[index] = (own.length * (own.length - 1) - ends) / 2;
        offer(index);
    }

    private void offer(int index) {
        steps += 50;
        queue.add(new Candidate(fill[index] + noise[index], index, ++versions[index]));
    }

    private void markAll(int[] indices) {
        mark++;
        for (int index : indices) {
            marks[index] = mark;
        }
    }

    private static int[] with(int[] indices, int added) {
        int[] longer = Arrays.copyOf(indices, indices.length + 1);
        longer[indices.length] = added;
        return longer;
    }

    private static int[] without(int[] indices, int removed) {
        int[] shorter = Arrays.copyOf(indices, indices.length - 1);
        for (int i = 0; i < shorter.length; i++) {
            shorter[i] = shorter[i] == removed ? indices[shorter.length] : shorter[i];
        }
        return shorter;
    }
}
