package dev.quoin.statevector.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.LikeliestOutcomes;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.WeightedPauli;
import dev.quoin.internal.util.Workers;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.KernelChoice;
import dev.quoin.statevector.internal.kernel.Kernels;
import dev.quoin.statevector.internal.kernel.WarmUp;
import dev.quoin.statevector.internal.state.Marginals;
import dev.quoin.statevector.internal.state.Reductions;
import dev.quoin.statevector.internal.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A state vector. */
final class StateVectorRepresentation implements StateRepresentation<State> {
    private final Request request;
    private final InstructionList program;
    private final Workers workers;
    private final Engine engine;
    /** What rounding may leave of an amplitude that should be zero. */
    private final double rounding;

    private final IdentityHashMap<Channel, double[][]> effects = new IdentityHashMap<>();

    StateVectorRepresentation(Request request, InstructionList program, Workers workers) {
        Kernels kernels = KernelChoice.forRequest(program.qubits(), program, request);
        WarmUp.start(program.qubits(), kernels, request);
        this.request = request;
        this.program = program;
        this.workers = workers;
        rounding = request.precision() == Request.Precision.SINGLE ? 1e-7 : 1e-12;
        this.engine = new Engine(program.qubits(), kernels, workers);
    }

    @Override
    public State start() {
        return engine.zeroState();
    }

    @Override
    public State copy(State state) {
        return state.copy(workers);
    }

    @Override
    public Segment<State> prepare(List<Operation> operations) {
        return engine.prepare(steps(operations));
    }

    static List<Step> steps(List<Operation> gates) {
        List<Step> steps = new ArrayList<>();
        gates.forEach(gate -> steps.addAll(Step.of((Operation.Apply) gate)));
        return steps;
    }

    /** A Kraus operator, divided by the root of its probability. */
    static Step step(Operation.Noise noise, int outcome, double probability) {
        Matrix scaled = noise.channel().kraus().get(outcome).times(new Complex(1 / Math.sqrt(probability), 0));
        return new Step(Step.array(noise.qubits()), 0, 0, scaled.toArray());
    }

    void run(State state, List<Step> steps) {
        engine.prepare(steps).run(state, share -> {});
    }

    void normalize(State state) {
        double norm = Math.sqrt(new Reductions(state, workers).squaredNorm());
        run(state, List.of(new Step(new int[0], 0, 0, new double[] {1 / norm, 0})));
    }

    @Override
    public double[] probabilities(State state, int qubit) {
        double[] both = new Reductions(state, workers).probabilities(qubit);
        return Arrays.stream(both).map(p -> p < rounding * rounding ? 0 : p).toArray();
    }

    /** Each A†A is a sum of Pauli products, and all of those are read in one pass. */
    @Override
    public double[] probabilities(State state, Operation.Noise noise) {
        int count = 1 << (2 * noise.qubits().size());
        double[][] weights = effects.computeIfAbsent(
                noise.channel(),
                channel -> channel.kraus().stream()
                        .map(operator -> operator.adjoint().times(operator))
                        .map(effect -> IntStream.range(0, count)
                                .mapToDouble(code -> PauliMatrices.coefficient(effect, PauliString.ofIndex(code))
                                        .re())
                                .toArray())
                        .toArray(double[][]::new));
        int[] codes = IntStream.range(0, count)
                .filter(code -> Arrays.stream(weights).anyMatch(effect -> effect[code] != 0))
                .toArray();
        Complex[] values = new Reductions(state, workers)
                .elements(
                        state,
                        Arrays.stream(codes)
                                .mapToObj(code -> new WeightedPauli(
                                        1, PauliString.ofIndex(code).mapQubits(noise.qubits()::get)))
                                .toList());
        return Arrays.stream(weights)
                .mapToDouble(effect -> IntStream.range(0, codes.length)
                        .mapToDouble(i -> effect[codes[i]] * values[i].re())
                        .sum())
                .map(p -> p < rounding / 1000 ? 0 : p)
                .toArray();
    }

    @Override
    public void collapse(State state, int qubit, int outcome, double probability) {
        run(state, List.of(Step.projection(1L << qubit, outcome, 1 / Math.sqrt(probability))));
    }

    @Override
    public void collapse(State state, Operation.Noise noise, int outcome, double probability) {
        run(state, List.of(step(noise, outcome, probability)));
    }

    /** The overlap with a fixed, irregular vector: equal states share it, and others almost never do. */
    @Override
    public double fingerprint(State state) {
        double re = 0;
        double im = 0;
        SplittableRandom probe = new SplittableRandom(0);
        for (long i = 0; i < 1L << state.qubits; i++) {
            double a = probe.nextDouble();
            double b = probe.nextDouble();
            re += a * state.re(i) - b * state.im(i);
            im += a * state.im(i) + b * state.re(i);
        }
        return Math.hypot(re, im);
    }

    @Override
    public boolean absorb(State first, State second, double share) {
        double re = 0;
        double im = 0;
        for (long i = 0; i < 1L << first.qubits; i++) {
            re += first.re(i) * second.re(i) + first.im(i) * second.im(i);
            im += first.re(i) * second.im(i) - first.im(i) * second.re(i);
        }
        double gap = 0;
        for (long i = 0; i < 1L << first.qubits; i++) {
            double dr = re * first.re(i) - im * first.im(i) - second.re(i);
            double di = re * first.im(i) + im * first.re(i) - second.im(i);
            gap += dr * dr + di * di;
        }
        return gap < rounding * rounding;
    }

    @Override
    public void outcomes(State state, int[] qubits, int top, Sink sink) {
        Marginals.list(
                state::probability,
                program.qubits(),
                qubits,
                new LikeliestOutcomes(top, rounding * rounding, sink),
                workers);
    }

    @Override
    public void sample(State state, int[] qubits, long shots, SplittableRandom random, Sink sink) {
        new Reductions(state, workers)
                .sample(shots, random, (index, count) -> sink.add(Marginals.ones(index), (double) count));
    }

    @Override
    public double expectation(State state, List<PauliSum.Term> terms) {
        return new Reductions(state, workers)
                .expectation(terms.stream().map(WeightedPauli::of).toList());
    }

    @Override
    public void report(State state, double probability, Result.Builder result) {
        if (request.wants(Request.Output.AMPLITUDES)) {
            result.amplitudes(program.amplitudes(ones -> {
                long index = ones.isEmpty() ? 0 : ones.toLongArray()[0];
                return new Complex(state.re(index), state.im(index));
            }));
        }
    }
}
