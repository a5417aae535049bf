package dev.quoin.reference;

import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.LikeliestOutcomes;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.internal.math.Dense;
import dev.quoin.internal.util.Multinomial;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The least that a simulator must supply, written plainly, so that what simulators share can be tested without them. */
public final class PlainSimulator extends Simulator {
    private final int maxQubits;
    private final double nanos;
    private final int maxStates;

    public PlainSimulator() {
        this("plain", 12, 1, 0);
    }

    /** It claims that a run takes {@code nanos}, and holds at most {@code maxStates} states, or any number for 0. */
    public PlainSimulator(String id, int maxQubits, double nanos, int maxStates) {
        super(id);
        this.maxQubits = maxQubits;
        this.nanos = nanos;
        this.maxStates = maxStates;
    }

    @Override
    protected Plan plan(Request request) {
        SamplingPlan.requireOutputs(request);
        InstructionList program = InstructionList.forPureStates(request.circuit());
        if (program.qubits() > maxQubits) {
            throw new UnsupportedRequestException("too wide");
        }
        return new Simulation<>(
                request,
                program,
                new Simulation.Kind<>(id(), 16 << program.qubits(), nanos, workers -> new States(program.qubits())),
                maxStates);
    }

    private record States(int qubits) implements StateRepresentation<double[]> {
        @Override
        public double[] start() {
            double[] state = new double[2 << qubits];
            state[0] = 1;
            return state;
        }

        @Override
        public double[] copy(double[] state) {
            return state.clone();
        }

        private static double[] apply(double[] state, Matrix matrix, List<Integer> operands) {
            Dense.apply(
                    state,
                    matrix.toArray(),
                    operands.stream().mapToInt(qubit -> qubit).toArray(),
                    0,
                    0);
            return state;
        }

        private static double dot(double[] first, double[] second) {
            return IntStream.range(0, first.length)
                    .mapToDouble(i -> first[i] * second[i])
                    .sum();
        }

        private static Operation.Noise projectors(int qubit) {
            return new Operation.Noise(
                    new Channel(
                            "projectors",
                            List.of(
                                    Matrix.diagonal(Complex.ONE, Complex.ZERO),
                                    Matrix.diagonal(Complex.ZERO, Complex.ONE))),
                    List.of(qubit));
        }

        @Override
        public Segment<double[]> prepare(List<Operation> gates) {
            return (state, progress) -> gates.forEach(
                    gate -> apply(state, ((Operation.Apply) gate).gate().matrix(), gate.qubits()));
        }

        @Override
        public double[] probabilities(double[] state, int qubit) {
            return probabilities(state, projectors(qubit));
        }

        @Override
        public double[] probabilities(double[] state, Operation.Noise noise) {
            return noise.channel().kraus().stream()
                    .map(operator -> apply(state.clone(), operator, noise.qubits()))
                    .mapToDouble(part -> dot(part, part) < 1e-24 ? 0 : dot(part, part))
                    .toArray();
        }

        @Override
        public void collapse(double[] state, int qubit, int outcome, double probability) {
            collapse(state, projectors(qubit), outcome, probability);
        }

        @Override
        public void collapse(double[] state, Operation.Noise noise, int outcome, double probability) {
            apply(
                    state,
                    noise.channel().kraus().get(outcome).times(new Complex(1 / Math.sqrt(probability), 0)),
                    noise.qubits());
        }

        @Override
        public double fingerprint(double[] state) {
            return state[0];
        }

        @Override
        public boolean absorb(double[] state, double[] other, double share) {
            return IntStream.range(0, state.length).allMatch(i -> Math.abs(state[i] - other[i]) < 1e-13);
        }

        private static double[] weights(double[] state, int[] measured) {
            int mask = Arrays.stream(measured).map(qubit -> 1 << qubit).sum();
            double[] weights = new double[state.length / 2];
            IntStream.range(0, state.length).forEach(i -> weights[(i / 2) & mask] += state[i] * state[i]);
            return weights;
        }

        @Override
        public void outcomes(double[] state, int[] measured, int top, Sink sink) {
            LikeliestOutcomes likeliest = new LikeliestOutcomes(top, 1e-24, sink);
            double[] weights = weights(state, measured);
            for (int i = 0; i < weights.length; i++) {
                if (likeliest.wants(weights[i])) {
                    likeliest.add(BitSet.valueOf(new long[] {i}), weights[i]);
                }
            }
            likeliest.flush();
        }

        @Override
        public void sample(double[] state, int[] measured, long shots, SplittableRandom random, Sink sink) {
            Multinomial.share(
                    shots,
                    weights(state, measured),
                    random,
                    (i, count) -> sink.add(BitSet.valueOf(new long[] {i}), (double) count));
        }

        @Override
        public double expectation(double[] state, List<PauliSum.Term> terms) {
            double sum = 0;
            for (PauliSum.Term term : terms) {
                double[] image = state.clone();
                term.factors()
                        .forEach((qubit, letter) -> apply(
                                image, GateType.valueOf(letter.name()).gate().matrix(), List.of(qubit)));
                sum += term.coefficient() * dot(state, image);
            }
            return sum;
        }
    }
}
