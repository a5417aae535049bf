package dev.quoin.mps.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.LikeliestOutcomes;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A matrix product state. */
final class ChainRepresentation implements StateRepresentation<Chain> {
    /** What rounding and the default cutoff may leave of a probability that should be zero. */
    private static final double ZERO = 1e-19;

    private static final double LISTING_NANOS = 2e10;

    private final Request request;
    private final InstructionList program;
    private final SiteOrder order;
    private final Chain start;
    private final DoubleConsumer discarded;

    /** {@code discarded} is told what each final state has lost. */
    ChainRepresentation(
            Request request, InstructionList program, SiteOrder order, Chain start, DoubleConsumer discarded) {
        this.request = request;
        this.program = program;
        this.order = order;
        this.start = start;
        this.discarded = discarded;
    }

    @Override
    public Chain start() {
        return start.copy();
    }

    @Override
    public Chain copy(Chain state) {
        return state.copy();
    }

    @Override
    public Segment<Chain> prepare(List<Operation> operations) {
        return Sweep.backAndForth(operations, order)::run;
    }

    @Override
    public double[] probabilities(Chain state, int qubit) {
        Matrix density = state.density(order.site(qubit));
        return DoubleStream.of(density.get(0, 0).re(), density.get(1, 1).re())
                .map(p -> p < ZERO ? 0 : p)
                .toArray();
    }

    @Override
    public void collapse(Chain state, int qubit, int outcome, double probability) {
        state.collapse(order.site(qubit), outcome);
    }

    @Override
    public double[] probabilities(Chain state, Operation.Noise noise) {
        return noise.channel().kraus().stream()
                .mapToDouble(operator -> expectation(
                        state, PauliMatrices.terms(operator.adjoint().times(operator), noise.qubits())))
                .map(p -> p < 1e-14 ? 0 : p)
                .toArray();
    }

    @Override
    public void collapse(Chain state, Operation.Noise noise, int outcome, double probability) {
        List<Integer> qubits = noise.qubits().stream()
                .sorted(Comparator.comparingInt(order::site))
                .toList();
        double[] operator =
                new Block(qubits, List.of(noise)).stages().get(0).get(outcome).toArray();
        int left = order.site(qubits.get(0));
        if (qubits.size() == 1) {
            state.apply(left, density -> operator);
        } else {
            state.apply(left, order.site(qubits.get(1)), density -> operator, left);
        }
    }

    /** The value of a fixed, irregular sum of one-site operators. */
    @Override
    public double fingerprint(Chain state) {
        SplittableRandom probe = new SplittableRandom(0);
        return IntStream.range(0, state.length())
                .mapToObj(state::density)
                .flatMapToDouble(density -> Arrays.stream(density.toArray()))
                .map(part -> part * probe.nextDouble())
                .sum();
    }

    /** States that have lost different weights are kept apart, so that the larger loss is reported. */
    @Override
    public boolean absorb(Chain state, Chain other, double share) {
        return other.discarded() <= Math.max(state.discarded(), Truncation.NOTICEABLE)
                && Expectations.overlap(state, other).abs() > 1 - 1e-14;
    }

    @Override
    public void outcomes(Chain state, int[] qubits, int top, Sink sink) {
        new Outcomes(state).list(order.sites(qubits), new LikeliestOutcomes(top, 0, byQubit(sink)), LISTING_NANOS);
    }

    @Override
    public void sample(Chain state, int[] qubits, long shots, SplittableRandom random, Sink sink) {
        discarded.accept(state.discarded());
        new ShotSampler(state, order.sites(qubits)).sample(shots, random, byQubit(sink));
    }

    private Sink byQubit(Sink sink) {
        return (sites, weight) -> sink.add(order.qubits(sites), weight);
    }

    @Override
    public double expectation(Chain state, List<PauliSum.Term> terms) {
        return Expectations.of(state, order, terms);
    }

    @Override
    public void report(Chain state, double probability, Result.Builder result) {
        discarded.accept(state.discarded());
        if (request.wants(Request.Output.AMPLITUDES)) {
            Chain fixed = state.copy();
            result.amplitudes(program.amplitudes(ones -> fixed.amplitude(order.sites(ones))));
        }
    }
}
