package dev.quoin.verify.internal;

import dev.quoin.circuit.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The trace distance between two ensembles: half the trace norm of the difference of their density matrices, with the
 * outcome as part of the state. It bounds the total variation distance of anything that could be measured.
 */
final class TraceDistance {
    /** Larger differences are only bounded, through their Frobenius norm. */
    private static final int MAX_RANK = 128;

    private static final double ROUNDING = 1e-14;

    private final WorkLimit effort;
    private final int references;
    /** The partial trace, over all but the references, of the absolute value of the difference. */
    private final double[] reduced;

    private double resolved;
    private double unresolvedLow;
    private double unresolvedHigh;
    private final double dropped;

    TraceDistance(Ensemble first, Ensemble second, int references, WorkLimit effort) {
        this.effort = effort;
        this.references = references;
        reduced = new double[2 << (2 * references)];
        dropped = first.dropped + second.dropped;
        Set<BitSet> keys = new HashSet<>(first.outcomes.keySet());
        keys.addAll(second.outcomes.keySet());
        keys.forEach(key ->
                addOutcome(first.outcomes.getOrDefault(key, List.of()), second.outcomes.getOrDefault(key, List.of())));
    }

    double atLeast() {
        return (resolved + unresolvedLow) / 2 - dropped;
    }

    double atMost() {
        return (resolved + unresolvedHigh) / 2 + dropped;
    }

    /**
     * If the input was maximally entangled with the references: a bound on the distance for every input. See Nechita,
     * Puchała, Pawela and Życzkowski, "Almost all quantum channels are equidistant", J. Math. Phys. 59, 052201 (2018).
     */
    double forEveryInput() {
        return Math.scalb(
                (new Eigenvectors(reduced, 1 << references).largestValue() + unresolvedHigh) / 2 + dropped, references);
    }

    /** If the input was maximally entangled with the references: the input that is likeliest to show a difference. */
    double[] worstInput() {
        double[] vector = new Eigenvectors(reduced, 1 << references).largestVector();
        return IntStream.range(0, vector.length)
                .mapToDouble(i -> i % 2 == 0 ? vector[i] : -vector[i])
                .toArray();
    }

    /** States that differ on a wire that is certain in all of them are orthogonal, and are compared apart. */
    private void addOutcome(List<BranchState> first, List<BranchState> second) {
        long live = Stream.concat(first.stream(), second.stream())
                .mapToLong(BranchState::liveMask)
                .reduce(0, (a, b) -> a | b);
        Map<Long, List<BranchState>> positive =
                first.stream().collect(Collectors.groupingBy(state -> state.ones & ~live));
        Map<Long, List<BranchState>> negative =
                second.stream().collect(Collectors.groupingBy(state -> state.ones & ~live));
        Stream.concat(positive.keySet().stream(), negative.keySet().stream())
                .distinct()
                .forEach(ones ->
                        addBlock(positive.getOrDefault(ones, List.of()), negative.getOrDefault(ones, List.of()), live));
    }

    /** Works in an orthonormal basis of the states' span, since their overlaps alone would lose half the digits. */
    private void addBlock(List<BranchState> positive, List<BranchState> negative, long live) {
        List<double[]> basis = new ArrayList<>();
        List<double[]> coordinates = Stream.concat(positive.stream(), negative.stream())
                .map(state -> coordinates(state.expand(live), basis))
                .toList();
        int rank = basis.size();
        effort.spend((double) rank * rank * coordinates.size());
        double[] difference = new double[2 * rank * rank];
        for (int k = 0; k < coordinates.size(); k++) {
            addOuterProduct(
                    Arrays.copyOf(coordinates.get(k), 2 * rank), 0, rank, k < positive.size() ? 1 : -1, difference);
        }
        double frobenius = Vectors.norm(difference);
        if (rank > MAX_RANK
                || frobenius
                        <= ROUNDING
                                * coordinates.stream()
                                        .mapToDouble(Vectors::weight)
                                        .sum()) {
            unresolvedLow += frobenius;
            unresolvedHigh += frobenius * Math.sqrt(rank);
            return;
        }
        effort.spend(50.0 * rank * rank * rank);
        Eigenvectors eigen = new Eigenvectors(difference, rank);
        for (int i = 0; i < rank; i++) {
            resolved += Math.abs(eigen.value(i));
            if (references > 0) {
                addToReduced(Math.abs(eigen.value(i)), eigen.vector(i), basis);
            }
        }
    }

    /** A vector's coordinates, by Gram–Schmidt done twice. The basis grows if it must. */
    private double[] coordinates(double[] vector, List<double[]> basis) {
        effort.spend(2.0 * (basis.size() + 1) * vector.length);
        double[] coordinates = new double[2 * basis.size() + 2];
        double[] rest = vector;
        for (int step = 0; step < 2 * basis.size(); step++) {
            int k = step % basis.size();
            Complex along = Vectors.overlap(basis.get(k), rest);
            rest = Vectors.minus(rest, along, basis.get(k));
            coordinates[2 * k] += along.re();
            coordinates[2 * k + 1] += along.im();
        }
        if (Vectors.norm(rest) > ROUNDING * Vectors.norm(vector)) {
            coordinates[2 * basis.size()] = Vectors.norm(rest);
            basis.add(Vectors.normalised(rest));
        } else {
            unresolvedHigh += 2 * Vectors.norm(rest) * Vectors.norm(vector);
            unresolvedLow -= 2 * Vectors.norm(rest) * Vectors.norm(vector);
        }
        return coordinates;
    }

    private void addToReduced(double weight, double[] coordinates, List<double[]> basis) {
        double[] vector = new double[basis.get(0).length];
        effort.spend((double) vector.length * (basis.size() + (1 << references)));
        for (int k = 0; k < basis.size(); k++) {
            vector = Vectors.minus(vector, new Complex(-coordinates[2 * k], -coordinates[2 * k + 1]), basis.get(k));
        }
        for (int from = 0; from < vector.length; from += 2 << references) {
            addOuterProduct(vector, from, 1 << references, weight, reduced);
        }
    }

    /** Adds weight·|v⟩⟨v| to a matrix, for the {@code size} entries of v that start at {@code from}. */
    private static void addOuterProduct(double[] v, int from, int size, double weight, double[] matrix) {
        for (int i = from, at = 0; i < from + 2 * size; i += 2) {
            for (int j = from; j < from + 2 * size; j += 2, at += 2) {
                matrix[at] += weight * (v[i] * v[j] + v[i + 1] * v[j + 1]);
                matrix[at + 1] += weight * (v[i + 1] * v[j] - v[i] * v[j + 1]);
            }
        }
    }
}
