package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.Result;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/** One way to hold a quantum state, of type {@code S}. Qubits are numbered as in a {@link InstructionList}. */
public interface StateRepresentation<S> {
    /** Operations made ready to run many times. */
    interface Segment<S> {
        /** Runs them, telling {@code progress} now and then what share is done. */
        void run(S state, DoubleConsumer progress);
    }

    /** Receives outcomes. */
    interface Sink {
        /** The measured qubits that gave 1, which the receiver may keep, and a probability or a number of shots. */
        void add(BitSet ones, double weight);
    }

    /** The state |0…0⟩. */
    S start();

    /** An independent copy. */
    S copy(S state);

    /** Prepares constant gates and, in a program for mixed states, noise. */
    Segment<S> prepare(List<Operation> operations);

    /** The probabilities that a qubit is found 0 and 1. */
    double[] probabilities(S state, int qubit);

    /** Projects a qubit on an outcome that has this probability. */
    void collapse(S state, int qubit, int outcome, double probability);

    /** The probability of each Kraus operator of a channel that is no mixture of Paulis. */
    default double[] probabilities(S state, Operation.Noise noise) {
        throw new IllegalStateException("'" + noise.name() + "' should have been refused");
    }

    /** Applies a Kraus operator that has this probability. */
    default void collapse(S state, Operation.Noise noise, int outcome, double probability) {
        throw new IllegalStateException("'" + noise.name() + "' should have been refused");
    }

    /** Does any work on the state that was put off so that it could be fused with later work. */
    default void catchUp(S state) {}

    /**
     * What each Kraus operator's probability is at least, in any state. A representation that gives these saves most calls of
     * {@link #probabilities(Object, Operation.Noise)}, and must have {@link #applyKraus}.
     */
    default Optional<double[]> leastProbabilities(Operation.Noise noise) {
        return Optional.empty();
    }

    /** Applies a Kraus operator whose probability is not known, but whose least probability is above 0. */
    default void applyKraus(S state, Operation.Noise noise, int outcome) {
        throw new IllegalStateException("'" + noise.name() + "' has no least probabilities");
    }

    /** A number that states share, to 1e-10, if {@link #absorb} can join them. */
    double fingerprint(S state);

    /** Makes {@code state} stand for both, if it can. {@code share} is the other's part of their joint weight. */
    boolean absorb(S state, S other, double share);

    /** Gives each possible outcome of measuring some qubits, or at least the {@code top} likeliest. */
    void outcomes(S state, int[] qubits, int top, Sink sink);

    /** Gives how often each outcome comes up in some shots. An outcome may be given more than once. */
    void sample(S state, int[] qubits, long shots, SplittableRandom random, Sink sink);

    /** The expectation value of a sum. */
    double expectation(S state, List<PauliSum.Term> terms);

    /** Adds the state itself to the result, if that was asked for. Called at the end of each branch. */
    default void report(S state, double probability, Result.Builder result) {}
}
