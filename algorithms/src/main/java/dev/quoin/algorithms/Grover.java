package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Searches N inputs in about √N calls, and amplifies any other state's good part in the same way. */
public final class Grover {
    private static final int ATTEMPTS = 25;

    private Grover() {}

    /** The number of rounds that makes success likeliest, for so many solutions. */
    public static int rounds(int inputs, long solutions) {
        CircuitParts.require(
                solutions >= 1 && (double) solutions <= Math.scalb(1.0, inputs),
                "the number of solutions must be from 1 to 2^" + inputs + ", but is " + solutions);
        return (int) Math.round(Math.PI / 4 / Math.asin(Math.sqrt(Math.scalb((double) solutions, -inputs))) - 0.5);
    }

    /** The search, with its inputs measured. */
    public static Circuit circuit(Oracle oracle, int rounds) {
        return amplify(uniform(oracle), oracle, rounds);
    }

    private static Circuit uniform(Oracle oracle) {
        return CircuitParts.hadamards(Circuit.builder(oracle.inputs()), oracle.inputs())
                .build();
    }

    /** Amplitude amplification of the part of a prepared state that an oracle accepts, with its qubits measured. */
    public static Circuit amplify(Circuit preparation, Oracle oracle, int rounds) {
        int n = oracle.inputs();
        CircuitParts.require(
                preparation.qubits() == n && rounds >= 0,
                "the preparation needs the oracle's " + n + " qubit(s), and the rounds cannot be negative");
        Circuit round = oracle.phaseOracle()
                .then(preparation.inverse())
                .then(Oracle.zero(n).phaseOracle())
                .then(preparation);
        CircuitBuilder builder = Circuit.builder(round.qubits(), n).append(preparation);
        IntStream.range(0, rounds).forEach(i -> builder.append(round));
        return CircuitParts.measure(builder, n);
    }

    /** Searches when the number of solutions is known. A result has been checked; there is none if every attempt failed. */
    public static Answer<OptionalLong> search(Runner runner, Oracle oracle, long solutions) {
        int rounds = rounds(oracle.inputs(), solutions);
        return search(
                new SolverRun(runner),
                uniform(oracle),
                oracle,
                IntStream.generate(() -> rounds).limit(ATTEMPTS));
    }

    /** Searches when it is not, which also computes the OR of all the values. A wrong "none" has odds below 1 in 1000. */
    public static Answer<OptionalLong> search(Runner runner, Oracle oracle) {
        return search(runner, uniform(oracle), oracle, Math.scalb(1.0, -oracle.inputs()));
    }

    /**
     * Amplifies with a random number of rounds below a growing limit (Boyer, Brassard, Høyer and Tapp).
     *
     * @param leastProbability how likely the preparation is to succeed at least, if it can at all
     */
    public static Answer<OptionalLong> search(
            Runner runner, Circuit preparation, Oracle oracle, double leastProbability) {
        CircuitParts.require(
                leastProbability > 0 && leastProbability <= 1, "the least probability must be above 0 and at most 1");
        SolverRun session = new SolverRun(runner);
        double most = Math.ceil(1 / Math.sqrt(leastProbability));
        return search(
                session,
                preparation,
                oracle,
                DoubleStream.iterate(1, limit -> limit * 1.2)
                        .limit(ATTEMPTS + (long) Math.ceil(Math.log(most) / Math.log(1.2)))
                        .mapToInt(limit -> session.random.nextInt((int) Math.ceil(Math.min(limit, most)))));
    }

    private static Answer<OptionalLong> search(
            SolverRun session, Circuit preparation, Oracle oracle, IntStream schedule) {
        return session.answer(schedule.mapToLong(rounds -> session.once(amplify(preparation, oracle, rounds), rounds))
                .filter(x -> session.check(oracle, x) == 1)
                .findFirst());
    }
}
