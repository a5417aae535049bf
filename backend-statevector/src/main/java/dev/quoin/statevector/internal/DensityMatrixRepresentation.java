package dev.quoin.statevector.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.LikeliestOutcomes;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliChannel;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.WeightedPauli;
import dev.quoin.internal.util.Multinomial;
import dev.quoin.internal.util.Workers;
import dev.quoin.noise.DensityMatrix;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.KernelChoice;
import dev.quoin.statevector.internal.schedule.Sweep;
import dev.quoin.statevector.internal.state.Marginals;
import dev.quoin.statevector.internal.state.Reductions;
import dev.quoin.statevector.internal.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A density matrix, kept as a vector: qubit q's row is the vector's qubit 2q, and its column is qubit 2q + 1. */
final class DensityMatrixRepresentation implements StateRepresentation<State> {
    /** Entries are probabilities here, so rounding shows at its own size. */
    private static final double ZERO = 1e-15;

    private static final double SINGLE_ZERO = 1e-8;

    private static final long ROWS = 0x5555_5555_5555_5555L;
    /** Its columns are I, Z, X and XZ as vectors. In this basis a Pauli channel is diagonal. */
    private static final Matrix BELL = Circuit.builder(2).h(0).cx(0, 1).build().matrix();

    private final Request request;
    private final InstructionList program;
    private final Workers workers;
    private final Engine engine;
    private final IdentityHashMap<Channel, List<Matrix>> channels = new IdentityHashMap<>();
    private @Nullable Matrix average;

    DensityMatrixRepresentation(Request request, InstructionList program, Workers workers) {
        this.request = request;
        this.program = program;
        this.workers = workers;
        int qubits = 2 * program.qubits();
        this.engine = new Engine(qubits, KernelChoice.forRequest(qubits, program, request), workers);
    }

    private static long row(long qubits) {
        return Sweep.spread(qubits, ROWS);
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
        List<Step> steps = new ArrayList<>();
        for (Operation operation : operations) {
            if (operation instanceof Operation.Noise noise) {
                addNoise(noise, steps);
                continue;
            }
            for (Step step : Step.of((Operation.Apply) operation)) {
                for (int side = 0; side < 2; side++) {
                    steps.add(new Step(
                            side(step.targets(), side).toArray(),
                            row(step.controlMask()) << side,
                            row(step.controlValue()) << side,
                            side == 0 ? step.matrix() : conjugate(step.matrix())));
                }
            }
        }
        return engine.prepare(steps);
    }

    private static IntStream side(int[] qubits, int side) {
        return Arrays.stream(qubits).map(qubit -> 2 * qubit + side);
    }

    private static double[] conjugate(double[] matrix) {
        return IntStream.range(0, matrix.length)
                .mapToDouble(i -> i % 2 == 0 ? matrix[i] : -matrix[i])
                .toArray();
    }

    private void addNoise(Operation.Noise noise, List<Step> steps) {
        int[] qubits = Step.array(noise.qubits());
        List<Matrix> form = channels.computeIfAbsent(noise.channel(), DensityMatrixRepresentation::superoperator);
        IntConsumer changeBasis = which -> noise.qubits()
                .forEach(qubit -> steps.add(new Step(
                        new int[] {2 * qubit, 2 * qubit + 1},
                        0,
                        0,
                        form.get(which).toArray())));
        if (form.size() > 1) {
            changeBasis.accept(1);
        }
        steps.add(new Step(
                IntStream.concat(side(qubits, 0), side(qubits, 1)).toArray(),
                0,
                0,
                form.get(0).toArray()));
        if (form.size() > 1) {
            changeBasis.accept(2);
        }
    }

    /** The matrix on rows and columns, and for a wide Pauli channel, what goes before and after it on each qubit. */
    private static List<Matrix> superoperator(Channel channel) {
        int n = channel.qubits();
        return PauliChannel.of(channel)
                .filter(mixture -> n > 1)
                .map(mixture -> List.of(
                        Matrix.diagonal(IntStream.range(0, 1 << (2 * n))
                                .mapToObj(i ->
                                        new Complex(mixture.damping(PauliString.ofMasks(i >> n, i % (1 << n))), 0))
                                .toArray(Complex[]::new)),
                        BELL.adjoint(),
                        BELL))
                .orElseGet(() -> List.of(channel.kraus().stream()
                        .map(operator ->
                                Matrix.of(conjugate(operator.toArray())).tensor(operator))
                        .reduce(Matrix::plus)
                        .orElseThrow()));
    }

    private double[] diagonal(State state) {
        return IntStream.range(0, 1 << program.qubits())
                .mapToDouble(i -> state.re(3 * row(i)))
                .map(p -> p > (request.precision() == Request.Precision.SINGLE ? SINGLE_ZERO : ZERO) ? p : 0)
                .toArray();
    }

    @Override
    public double[] probabilities(State state, int qubit) {
        double[] diagonal = diagonal(state);
        double[] sums = new double[2];
        for (int i = 0; i < diagonal.length; i++) {
            sums[(i >> qubit) & 1] += diagonal[i];
        }
        return sums;
    }

    @Override
    public void collapse(State state, int qubit, int outcome, double probability) {
        engine.prepare(List.of(Step.projection(3L << (2 * qubit), outcome, 1 / probability)))
                .run(state, done -> {});
    }

    @Override
    public double fingerprint(State state) {
        return 0;
    }

    @Override
    public boolean absorb(State state, State other, double share) {
        engine.prepare(List.of(new Step(new int[0], 0, 0, new double[] {1 - share, 0})))
                .run(state, done -> {});
        new Reductions(state, workers).add(List.of(new WeightedPauli(share, PauliString.IDENTITY)), other);
        return true;
    }

    @Override
    public void outcomes(State state, int[] qubits, int top, Sink sink) {
        double[] diagonal = diagonal(state);
        Marginals.list(
                index -> diagonal[(int) index], program.qubits(), qubits, new LikeliestOutcomes(top, 0, sink), workers);
    }

    @Override
    public void sample(State state, int[] qubits, long shots, SplittableRandom random, Sink sink) {
        Multinomial.share(
                shots, diagonal(state), random, (index, count) -> sink.add(Marginals.ones(index), (double) count));
    }

    @Override
    public double expectation(State state, List<PauliSum.Term> terms) {
        double sum = 0;
        for (WeightedPauli term : terms.stream().map(WeightedPauli::of).toList()) {
            long x = term.pauli().xMask();
            long z = term.pauli().zMask();
            int ys = Long.bitCount(x & z);
            for (long i = 0; i < 1L << program.qubits(); i++) {
                long at = row(i) | (row(i ^ x) << 1);
                int sign = Long.bitCount(i & z) + (ys + 1) / 2;
                sum += term.coefficient() * (1 - 2 * (sign & 1)) * (ys % 2 == 0 ? state.re(at) : state.im(at));
            }
        }
        return sum;
    }

    @Override
    public void report(State state, double probability, Result.Builder result) {
        if (!request.wants(Request.Output.DENSITY_MATRIX)) {
            return;
        }
        long[] indices = IntStream.range(0, 1 << program.usersQubits())
                .mapToLong(i -> program.index(Marginals.ones(i)))
                .toArray();
        // A compiled circuit may have used more qubits than the user's, and those are traced out.
        long spare =
                ((1L << program.qubits()) - 1) & ~Arrays.stream(indices).max().orElseThrow();
        Matrix part = Matrix.generate(indices.length, (i, j) -> {
            Complex sum = Complex.ZERO;
            for (long rest = spare;
                    rest >= 0 && (indices[i] | indices[j]) >= 0;
                    rest = rest == 0 ? -1 : (rest - 1) & spare) {
                long at = row(indices[i] | rest) | (row(indices[j] | rest) << 1);
                sum = sum.plus(new Complex(state.re(at), state.im(at)));
            }
            return sum.times(probability);
        });
        average = average == null ? part : average.plus(part);
        result.densityMatrix(
                new DensityMatrix(average.times(new Complex(1 / average.trace().re(), 0))));
    }
}
