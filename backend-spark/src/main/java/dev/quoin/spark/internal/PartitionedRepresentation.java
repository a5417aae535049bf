package dev.quoin.spark.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.internal.util.Multinomial;
import dev.quoin.statevector.internal.shard.Placement;
import dev.quoin.statevector.internal.shard.Shard;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;

/** A state vector on a cluster. The driver sees only sums and outcomes, and adds them in the order of the shards. */
final class PartitionedRepresentation implements StateRepresentation<PartitionedState>, AutoCloseable {
    private final JavaSparkContext context;
    private final int qubits;
    private final int bits;
    private final Request.Precision precision;
    /** Weak, so that Spark frees on the way what no branch needs any more. */
    private final List<WeakReference<RDD<Shard>>> stored = new ArrayList<>();

    PartitionedRepresentation(JavaSparkContext context, int qubits, int bits, Request.Precision precision) {
        this.context = context;
        this.qubits = qubits;
        this.bits = bits;
        this.precision = precision;
    }

    @Override
    public PartitionedState start() {
        int count = 1 << (qubits - bits);
        return new PartitionedState(
                context.parallelize(IntStream.range(0, count).boxed().toList(), count),
                qubits,
                bits,
                precision,
                shards -> stored.add(new WeakReference<>(shards.rdd())));
    }

    @Override
    public PartitionedState copy(PartitionedState state) {
        return new PartitionedState(state);
    }

    @Override
    public Segment<PartitionedState> prepare(List<Operation> operations) {
        return (state, progress) -> state.run(state.placement.plan(operations));
    }

    @Override
    public double[] probabilities(PartitionedState state, int qubit) {
        int position = Long.numberOfTrailingZeros(state.placement.place(1L << qubit));
        List<double[]> parts =
                state.kept().map(shard -> shard.probabilities(position)).collect();
        return IntStream.range(0, 2)
                .mapToDouble(
                        value -> parts.stream().mapToDouble(part -> part[value]).sum())
                .toArray();
    }

    @Override
    public void collapse(PartitionedState state, int qubit, int outcome, double probability) {
        double factor = 1 / Math.sqrt(probability);
        state.run(state.placement.plan(
                Matrix.diagonal(new Complex((1 - outcome) * factor, 0), new Complex(outcome * factor, 0)),
                List.of(qubit)));
    }

    @Override
    public double[] probabilities(PartitionedState state, Operation.Noise noise) {
        return noise.channel().kraus().stream()
                .mapToDouble(operator -> expectation(
                        state, PauliMatrices.terms(operator.adjoint().times(operator), noise.qubits())))
                .map(probability -> probability < 1e-15 ? 0 : probability)
                .toArray();
    }

    @Override
    public void collapse(PartitionedState state, Operation.Noise noise, int outcome, double probability) {
        state.run(state.placement.plan(
                noise.channel().kraus().get(outcome).times(new Complex(1 / Math.sqrt(probability), 0)),
                noise.qubits()));
    }

    @Override
    public double fingerprint(PartitionedState state) {
        return 0;
    }

    /** Comparing two states would cost a shuffle of both. */
    @Override
    public boolean absorb(PartitionedState state, PartitionedState other, double share) {
        return false;
    }

    private static long positions(PartitionedState state, int[] measured) {
        return state.placement.place(
                Arrays.stream(measured).mapToLong(qubit -> 1L << qubit).sum());
    }

    @Override
    public void outcomes(PartitionedState state, int[] measured, int top, Sink sink) {
        long mask = positions(state, measured);
        boolean apart = Long.bitCount(mask >> bits) == qubits - bits;
        JavaPairRDD<Long, Double> parts = state.kept()
                .flatMapToPair(shard -> shard.outcomes(mask, apart ? top : Integer.MAX_VALUE).entrySet().stream()
                        .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue()))
                        .iterator());
        // Sorted, so that the order in which parts arrive does not change their sum.
        JavaPairRDD<Long, Double> sums = apart
                ? parts
                : parts.groupByKey()
                        .mapValues(values -> StreamSupport.stream(values.spliterator(), false)
                                .mapToDouble(value -> value)
                                .sorted()
                                .sum());
        long limit = MemoryLimits.outcomesThatFit(qubits);
        if (top > limit && sums.count() > limit) {
            throw MemoryLimits.tooManyOutcomes(limit);
        }
        (top > limit ? sums.collect() : sums.takeOrdered(top, new Likelier()))
                .forEach(outcome -> sink.add(state.placement.ones(outcome._1()), outcome._2()));
    }

    private record Likelier() implements Comparator<Tuple2<Long, Double>>, Serializable {
        @Override
        public int compare(Tuple2<Long, Double> first, Tuple2<Long, Double> second) {
            int order = second._2().compareTo(first._2());
            return order != 0 ? order : first._1().compareTo(second._1());
        }
    }

    @Override
    public void sample(PartitionedState state, int[] measured, long shots, SplittableRandom random, Sink sink) {
        long mask = positions(state, measured);
        state.read(shards -> sample(shards, mask, shots, random))
                .forEach(counts ->
                        counts.forEach((index, count) -> sink.add(state.placement.ones(index), (double) count)));
    }

    private static List<SortedMap<Long, Long>> sample(
            JavaRDD<Shard> shards, long mask, long shots, SplittableRandom random) {
        double[] weights = shards
                .map(shard -> Arrays.stream(shard.probabilities(0)).sum())
                .collect()
                .stream()
                .mapToDouble(weight -> weight)
                .toArray();
        long[] shares = new long[weights.length];
        Multinomial.share(shots, weights, random, (shard, count) -> shares[shard] = count);
        long seed = random.nextLong();
        return shards.map(shard -> shard.sample(shares[shard.number()], SamplingPlan.seed(seed, shard.number()), mask))
                .collect();
    }

    /** Products that flip a high qubit are rotated into products of Z, as many at a time as agree on their letters. */
    @Override
    public double expectation(PartitionedState state, List<PauliSum.Term> terms) {
        double sum = localExpectation(
                state.kept(),
                state.placement,
                terms.stream().filter(state.placement::isLocal).toList());
        List<PauliSum.Term> rest =
                terms.stream().filter(term -> !state.placement.isLocal(term)).toList();
        while (!rest.isEmpty()) {
            Map<Integer, PauliSum.Pauli> basis = new TreeMap<>();
            List<PauliSum.Term> diagonal = new ArrayList<>();
            List<PauliSum.Term> later = new ArrayList<>();
            for (PauliSum.Term term : rest) {
                if (term.factors().entrySet().stream()
                        .allMatch(factor ->
                                basis.getOrDefault(factor.getKey(), factor.getValue()) == factor.getValue())) {
                    basis.putAll(term.factors());
                    diagonal.add(new PauliSum.Term(
                            term.coefficient(),
                            term.factors().keySet().stream()
                                    .collect(Collectors.toMap(qubit -> qubit, qubit -> PauliSum.Pauli.Z))));
                } else {
                    later.add(term);
                }
            }
            PartitionedState copy = copy(state);
            copy.run(copy.placement.plan(basis.entrySet().stream()
                    .filter(letter -> letter.getValue() != PauliSum.Pauli.Z)
                    .<Operation>map(letter -> (letter.getValue() == PauliSum.Pauli.X ? GateType.H : GateType.SX)
                            .gate()
                            .on(letter.getKey()))
                    .toList()));
            sum += localExpectation(copy.shards(), copy.placement, diagonal);
            rest = later;
        }
        return sum;
    }

    private static double localExpectation(JavaRDD<Shard> shards, Placement placement, List<PauliSum.Term> terms) {
        return terms.isEmpty()
                ? 0
                : shards.map(shard -> shard.expectation(terms, placement)).collect().stream()
                        .mapToDouble(part -> part)
                        .sum();
    }

    @Override
    public void close() {
        stored.stream()
                .map(WeakReference::get)
                .filter(shards -> shards != null && !context.sc().isStopped())
                .forEach(shards -> shards.unpersist(false));
    }
}
