package dev.quoin.backend.internal.simulation;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.backend.internal.reduction.BlockFusion;
import dev.quoin.backend.internal.reduction.LightCone;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Target;
import dev.quoin.internal.util.Multinomial;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A request as the expectation values of some Pauli products, for a simulator that gives nothing else. The outcomes of a few
 * qubits follow from the values of all their products of Z, by the Walsh–Hadamard transform.
 */
public final class PauliQueries {

    private static final int MAX_MEASURED = 12;

    /** Probabilities are sums of numbers near 1, so smaller ones are rounding. */
    private static final double ZERO = 1e-14;

    private final Request request;
    private final InstructionList program;
    private final List<Block> blocks;
    private final List<List<PauliSum.Term>> observables;
    private final int outcomes;
    /** The products of Z come first, in order of mask. */
    private final Map<Map<Integer, PauliSum.Pauli>, Integer> products = new LinkedHashMap<>();

    /** Refuses a circuit in which anything depends on a measurement, and the outcomes of many qubits. */
    public PauliQueries(Request request) {
        this.request = request;
        program = InstructionList.forMixedStates(request.circuit());
        blocks = BlockFusion.fuse(BlockFusion.withNarrowGates(program.straightLine()
                .orElseThrow(() -> new UnsupportedRequestException(
                        "this simulator runs no mid-circuit measurement, condition or loop"))));
        if (!blocks.stream().allMatch(Block::isChannel)) {
            throw new UnsupportedRequestException(
                    "this simulator takes noise on at most " + Block.MAX_QUBITS + " qubits at a time");
        }
        outcomes = wantsDistribution(request) ? 1 << program.measuredQubits() : 0;
        for (int mask = 0; mask < outcomes; mask++) {
            products.put(
                    ones(mask).stream().boxed().collect(Collectors.toMap(qubit -> qubit, qubit -> PauliSum.Pauli.Z)),
                    mask);
        }
        observables = request.observables().stream().map(program::place).toList();
        observables.forEach(terms -> terms.forEach(term -> products.putIfAbsent(term.factors(), products.size())));
    }

    /** The same for a search, which also refuses a circuit that is too long to look at with so much effort. */
    public static PauliQueries within(Request request, double effort) {
        SearchingSimulator.requireShort(request, effort);
        return new PauliQueries(request);
    }

    private boolean wantsDistribution(Request asked) {
        boolean wanted = asked.wantsOutcomes() && (asked.shots() > 0 || asked.wants(Request.Output.PROBABILITIES));
        if (wanted && program.measuredQubits() > MAX_MEASURED) {
            throw new UnsupportedRequestException("this simulator gives the outcomes of at most " + MAX_MEASURED
                    + " qubits, and " + program.measuredQubits() + " are measured");
        }
        return wanted;
    }

    /** What such a simulator accepts. */
    public static Target target(String id) {
        return Target.builder(1 << 20)
                .name(id)
                .features(Target.Feature.RESET, Target.Feature.DELAY, Target.Feature.NOISE)
                .build();
    }

    private BitSet ones(int mask) {
        BitSet ones = new BitSet();
        for (int k = 0; k < program.measuredQubits(); k++) {
            ones.set(program.terminal.qubits[k], (mask >>> k & 1) == 1);
        }
        return ones;
    }

    /** The program, whose qubits are those of the blocks and the products. */
    public InstructionList program() {
        return program;
    }

    /** The circuit up to its final measurements. */
    public List<Block> blocks() {
        return blocks;
    }

    /** The products whose values are needed. */
    public List<Map<Integer, PauliSum.Pauli>> products() {
        return List.copyOf(products.keySet());
    }

    /** The number of products that only the observables need. A search may take longer for many, as a long sum is no hard one. */
    public int terms() {
        return products.size() - outcomes;
    }

    /** The light cone of one product. */
    public LightCone cone(Map<Integer, PauliSum.Pauli> product) {
        return LightCone.ofProduct(blocks, program.qubits(), product);
    }

    /** The most by which an expectation value or a probability can be off, if each product's value is off by at most so much. */
    public double bound(double[] errors) {
        DoubleStream ofValues = observables.stream()
                .mapToDouble(terms -> terms.stream()
                        .mapToDouble(term -> Math.abs(term.coefficient()) * errors[index(term)])
                        .sum());
        return Math.max(
                ofValues.max().orElse(0),
                Arrays.stream(errors, 0, outcomes).average().orElse(0));
    }

    private int index(PauliSum.Term term) {
        return requireNonNull(products.get(term.factors()));
    }

    /** The value of each observable, from that of each of the {@link #products}. */
    public List<Double> expectations(double[] values) {
        return observables.stream()
                .map(terms -> terms.stream()
                        .mapToDouble(term -> term.coefficient() * values[index(term)])
                        .sum())
                .toList();
    }

    /** The result, from the value of each of the {@link #products}. */
    public Result.Builder result(String backend, double[] values) {
        Result.Builder result = Result.builder(backend, request.circuit().classicalRegisters());
        result.expectations(expectations(values));
        if (outcomes == 0) {
            return result;
        }
        double[] probabilities = probabilities(values);
        if (request.wants(Request.Output.PROBABILITIES)) {
            OutcomeProbabilities exact = new OutcomeProbabilities(program, request, result);
            IntStream.range(0, outcomes)
                    .filter(mask -> probabilities[mask] > 0)
                    .forEach(mask -> exact.add(new BitSet(), ones(mask), probabilities[mask]));
            result.probabilities(exact.result());
        }
        Map<String, Long> counts = new HashMap<>();
        SplittableRandom random = new SplittableRandom(request.seed().orElseThrow());
        StateRepresentation.Sink sink = program.countInto(counts, result, random.split());
        Multinomial.share(
                request.shots(), probabilities, random, (mask, count) -> sink.add(ones(mask), (double) count));
        return SamplingPlan.complete(request, counts, result);
    }

    private double[] probabilities(double[] values) {
        double[] sums = Arrays.copyOf(values, outcomes);
        for (int bit = 1; bit < outcomes; bit *= 2) {
            for (int low = 0; low < outcomes; low++) {
                if ((low & bit) == 0) {
                    double high = sums[low | bit];
                    sums[low | bit] = (sums[low] - high) / 2;
                    sums[low] = (sums[low] + high) / 2;
                }
            }
        }
        return Arrays.stream(sums).map(sum -> sum < ZERO ? 0 : sum).toArray();
    }
}
