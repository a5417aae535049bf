package dev.quoin.statevector.internal;

import dev.quoin.backend.Result;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.state.State;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A state vector under noise. Gates and Kraus operators are put off until the state is read, so that a trajectory is fused as a
 * circuit without noise would be (Isakov et al., arXiv:2111.02396).
 */
final class TrajectoryRepresentation implements StateRepresentation<TrajectoryRepresentation.Trajectory> {
    /** On fewer qubits, planning each trajectory anew costs more than fusing it saves. */
    static final int FEWEST_QUBITS = 14;

    private static final int MAX_WAITING_STEPS = 1 << 13;
    /** Single precision must not underflow. */
    private static final double SMALLEST_NORM = 1e-12;

    /** A state, and the steps that it has yet to take. */
    static final class Trajectory {
        private final State state;
        private final List<Step> waiting = new ArrayList<>();
        /** The squared norm after those steps is between this and 1. */
        private double leastNorm = 1;

        private Trajectory(State state) {
            this.state = state;
        }
    }

    /** Bounds on the eigenvalues of A†A, for each Kraus operator A. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Bounds(double[] least, double[] most) {
        /** By Gershgorin's discs, which are exact for the usual channels. */
        static Bounds of(Channel channel) {
            int count = channel.kraus().size();
            Bounds bounds = new Bounds(new double[count], new double[count]);
            for (int k = 0; k < count; k++) {
                Matrix effect =
                        channel.kraus().get(k).adjoint().times(channel.kraus().get(k));
                bounds.least[k] = 1;
                for (int row = 0; row < effect.size(); row++) {
                    double sum = 0;
                    for (int column = 0; column < effect.size(); column++) {
                        sum += effect.get(row, column).abs();
                    }
                    bounds.least[k] =
                            Math.min(bounds.least[k], 2 * effect.get(row, row).abs() - sum);
                    bounds.most[k] = Math.max(bounds.most[k], sum);
                }
                bounds.least[k] = bounds.least[k] > SMALLEST_NORM * bounds.most[k] ? bounds.least[k] : 0;
            }
            return bounds;
        }
    }

    private final StateVectorRepresentation plain;
    private final IdentityHashMap<Channel, Bounds> bounds = new IdentityHashMap<>();

    TrajectoryRepresentation(StateVectorRepresentation plain) {
        this.plain = plain;
    }

    private State current(Trajectory trajectory) {
        catchUp(trajectory);
        return trajectory.state;
    }

    @Override
    public void catchUp(Trajectory trajectory) {
        if (!trajectory.waiting.isEmpty()) {
            plain.run(trajectory.state, trajectory.waiting);
            trajectory.waiting.clear();
        }
        if (trajectory.leastNorm < 1) {
            plain.normalize(trajectory.state);
            trajectory.leastNorm = 1;
        }
    }

    private void add(Trajectory trajectory, List<Step> steps) {
        trajectory.waiting.addAll(steps);
        if (trajectory.waiting.size() > MAX_WAITING_STEPS || trajectory.leastNorm < SMALLEST_NORM) {
            catchUp(trajectory);
        }
    }

    @Override
    public Trajectory start() {
        return new Trajectory(plain.start());
    }

    @Override
    public Trajectory copy(Trajectory trajectory) {
        return new Trajectory(plain.copy(current(trajectory)));
    }

    @Override
    public Segment<Trajectory> prepare(List<Operation> operations) {
        List<Step> steps = StateVectorRepresentation.steps(operations);
        return (trajectory, progress) -> add(trajectory, steps);
    }

    @Override
    public Optional<double[]> leastProbabilities(Operation.Noise noise) {
        return Optional.of(bounds.computeIfAbsent(noise.channel(), Bounds::of).least);
    }

    @Override
    public void applyKraus(Trajectory trajectory, Operation.Noise noise, int outcome) {
        Bounds own = bounds.computeIfAbsent(noise.channel(), Bounds::of);
        trajectory.leastNorm *= own.least[outcome] / own.most[outcome];
        collapse(trajectory, noise, outcome, own.most[outcome]);
    }

    @Override
    public void collapse(Trajectory trajectory, Operation.Noise noise, int outcome, double probability) {
        add(trajectory, List.of(StateVectorRepresentation.step(noise, outcome, probability)));
    }

    @Override
    public void collapse(Trajectory trajectory, int qubit, int outcome, double probability) {
        add(trajectory, List.of(Step.projection(1L << qubit, outcome, 1 / Math.sqrt(probability))));
    }

    @Override
    public double[] probabilities(Trajectory trajectory, int qubit) {
        return plain.probabilities(current(trajectory), qubit);
    }

    @Override
    public double[] probabilities(Trajectory trajectory, Operation.Noise noise) {
        return plain.probabilities(current(trajectory), noise);
    }

    @Override
    public double fingerprint(Trajectory trajectory) {
        return plain.fingerprint(current(trajectory));
    }

    @Override
    public boolean absorb(Trajectory trajectory, Trajectory other, double share) {
        return plain.absorb(current(trajectory), current(other), share);
    }

    @Override
    public void outcomes(Trajectory trajectory, int[] qubits, int top, Sink sink) {
        plain.outcomes(current(trajectory), qubits, top, sink);
    }

    @Override
    public void sample(Trajectory trajectory, int[] qubits, long shots, SplittableRandom random, Sink sink) {
        plain.sample(current(trajectory), qubits, shots, random, sink);
    }

    @Override
    public double expectation(Trajectory trajectory, List<PauliSum.Term> terms) {
        return plain.expectation(current(trajectory), terms);
    }

    @Override
    public void report(Trajectory trajectory, double probability, Result.Builder result) {
        plain.report(current(trajectory), probability, result);
    }
}
