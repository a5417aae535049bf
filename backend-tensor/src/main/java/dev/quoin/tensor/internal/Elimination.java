package dev.quoin.tensor.internal;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.circuit.Complex;
import dev.quoin.internal.util.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An order in which to sum a network's indices out, one at a time, with its cost. It is bucket elimination (Dechter, Artif.
 * Intell. 113, 41, 1999), whose cost for circuits is analysed by Markov and Shi, SIAM J. Comput. 38, 963 (2008).
 *
 * @param order the indices
 * @param width the number of indices of the largest table, or more than {@link #MAX_SEARCHED_WIDTH} if no order was finished
 * @param multiplications about how many complex multiplications it takes
 * @param bytes the most memory that its tables take at once
 * @param searchNanos about how long it took to find
 */
public record Elimination(List<Integer> order, int width, double multiplications, double bytes, double searchNanos) {
    /** A Java array holds a table of one index more than this. */
    public static final int MAX_WIDTH = 29;

    /** An order is given up past this width. */
    public static final int MAX_SEARCHED_WIDTH = 50;

    private static final int MAX_TRIES = 128;
    /** Tries differ by a few indices, so past this width a few are enough to show that none will do. */
    private static final int HOPELESS_WIDTH = 40;

    private static final int FEW_TRIES = 8;
    private static final double NANOS_PER_MULTIPLICATION = 3;
    private static final double NANOS_PER_STEP = 2;
    private static final double NANOS_PER_TABLE = 3000;

    /** About how long the sums take. */
    public double nanos() {
        return NANOS_PER_MULTIPLICATION * multiplications + NANOS_PER_TABLE * order.size();
    }

    /** The best of some seeded tries. They go on while they cost less than the effort, and much less than the sums would. */
    public static Elimination search(Network network, double effort) {
        List<Tensor> tensors = network.tensors();
        BitSet used = new BitSet();
        tensors.forEach(tensor -> Arrays.stream(tensor.indices).forEach(used::set));
        int[][] graph = graph(tensors, network.indices());
        SplittableRandom random = new SplittableRandom(0);
        Elimination best = attempt(new MinFill(graph, used, 0.99, random), Double.POSITIVE_INFINITY);
        double spent = best.searchNanos + NANOS_PER_TABLE * tensors.size();
        for (int tries = 1;
                tries < (best.width > HOPELESS_WIDTH ? FEW_TRIES : MAX_TRIES)
                        && spent < Math.min(effort, best.nanos() / 4);
                tries++) {
            Elimination next = attempt(new MinFill(graph, used, 1 + tries % 4, random), best.multiplications);
            spent += next.searchNanos;
            best = next.multiplications < best.multiplications ? next : best;
        }
        return new Elimination(best.order, best.width, best.multiplications, best.bytes, spent);
    }

    private static int[][] graph(List<Tensor> tensors, int indices) {
        List<Set<Integer>> neighbours =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(indices).toList();
        for (Tensor tensor : tensors) {
            for (int index : tensor.indices) {
                Arrays.stream(tensor.indices).filter(other -> other != index).forEach(neighbours.get(index)::add);
            }
        }
        return neighbours.stream()
                .map(each -> each.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    private static Elimination attempt(MinFill greedy, double toBeat) {
        List<Integer> order = new ArrayList<>();
        List<int[]> results = new ArrayList<>();
        DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
        boolean finished = greedy.run((index, neighbours) -> {
            order.add(index);
            results.add(neighbours);
            sizes.accept(Math.scalb(1.0, neighbours.length));
            return neighbours.length <= MAX_SEARCHED_WIDTH && 4 * sizes.getSum() < toBeat;
        });
        double nanos = NANOS_PER_STEP * greedy.steps();
        if (!finished) {
            return new Elimination(
                    List.of(), MAX_SEARCHED_WIDTH + 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, nanos);
        }
        int width = results.stream().mapToInt(indices -> indices.length).max().orElse(0);
        // Each entry takes two products for its sum, and about two more to gather its bucket.
        return new Elimination(order, width, 4 * sizes.getSum(), peakBytes(order, results), nanos);
    }

    /** A step's result lives until the first of its indices is summed out. */
    private static double peakBytes(List<Integer> order, List<int[]> results) {
        Map<Integer, Integer> stepOf = stepOf(order);
        double[] freed = new double[order.size() + 1];
        double live = 0;
        double peak = 0;
        for (int step = 0; step < order.size(); step++) {
            double size = Math.scalb(16.0, results.get(step).length);
            // While a bucket is gathered there can be two products, each with the summed index too.
            peak = Math.max(peak, live + 4 * size);
            live += size - freed[step];
            freed[firstStep(results.get(step), stepOf)] += size;
        }
        return peak;
    }

    private static Map<Integer, Integer> stepOf(List<Integer> order) {
        Map<Integer, Integer> stepOf = new HashMap<>();
        order.forEach(index -> stepOf.put(index, stepOf.size()));
        return stepOf;
    }

    /** The step that first needs a table, or one past the last for a number. */
    private static int firstStep(int[] indices, Map<Integer, Integer> stepOf) {
        return Arrays.stream(indices)
                .map(index -> requireNonNull(stepOf.get(index)))
                .min()
                .orElse(stepOf.size());
    }

    /** Refuses an order whose tables do not fit. */
    public void requireRoom() {
        if (width > MAX_WIDTH) {
            throw new UnsupportedRequestException("the contraction needs a table of "
                    + (width > MAX_SEARCHED_WIDTH ? "over 2^" + MAX_SEARCHED_WIDTH : "2^" + width)
                    + " entries; use a shallower circuit, or an observable on fewer qubits");
        }
        MemoryLimits.require("a contraction with tables of 2^" + width + " entries", bytes);
    }

    /** Does the sums, for a network with the indices that the order was found for. */
    public Complex contract(Network network, Workers workers) {
        Map<Integer, Integer> stepOf = stepOf(order);
        List<List<Tensor>> buckets = Stream.<List<Tensor>>generate(ArrayList::new)
                .limit(order.size() + 1L)
                .toList();
        Consumer<Tensor> file =
                tensor -> buckets.get(firstStep(tensor.indices, stepOf)).add(tensor);
        network.tensors().forEach(file);
        for (int step = 0; step < order.size(); step++) {
            List<Tensor> bucket = buckets.get(step);
            bucket.sort(Comparator.comparingInt(tensor -> tensor.indices.length));
            Tensor largest = bucket.remove(bucket.size() - 1);
            Tensor rest = bucket.stream()
                    .reduce((product, next) -> next.times(product, Tensor.NONE, workers))
                    .orElse(Tensor.ONE);
            bucket.clear();
            file.accept(largest.times(rest, order.get(step), workers));
        }
        return buckets.get(order.size()).stream().map(number -> number.get(0)).reduce(Complex.ONE, Complex::times);
    }
}
