package dev.quoin.characterization;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.QuoinException;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;

/**
 * Experiments that measure a device. Qubits are the device's own. Each experiment goes out as one batch, and waits for it.
 * Immutable; each setting returns a new one.
 *
 * <pre>{@code
 * Characteristic error = Characterization.on(backend).interleavedBenchmarking(GateType.CZ.gate(), List.of(0, 1), List.of(1, 8, 32));
 * }</pre>
 */
public final class Characterization {
    private final Trials trials;

    private Characterization(Trials trials) {
        this.trials = trials;
    }

    /** Runs on a backend, which the caller closes. */
    public static Characterization on(Backend backend) {
        return new Characterization(new Trials(backend, OptionalLong.empty(), 500, 20, request -> request));
    }

    /** Seeds the random circuits, and a simulator's shots. */
    public Characterization seed(long value) {
        return new Characterization(new Trials(
                trials.backend(), OptionalLong.of(value), trials.shots(), trials.sequences(), trials.settings()));
    }

    /** Sets the shots of each circuit; 500 by default. */
    public Characterization shots(long count) {
        Trials.require(count >= 1, "shots must be at least 1, but got " + count);
        return new Characterization(
                new Trials(trials.backend(), trials.seed(), count, trials.sequences(), trials.settings()));
    }

    /** Sets how many random sequences randomised benchmarking runs of each length; 20 by default. */
    public Characterization sequences(int count) {
        Trials.require(count >= 2, "an error bar needs at least 2 sequences, but got " + count);
        return new Characterization(
                new Trials(trials.backend(), trials.seed(), trials.shots(), count, trials.settings()));
    }

    /** Adds settings to every request, such as noise, or a compiler for a simulated device. */
    public Characterization with(UnaryOperator<Request> more) {
        return new Characterization(new Trials(
                trials.backend(),
                trials.seed(),
                trials.shots(),
                trials.sequences(),
                trials.settings().andThen(more)));
    }

    /**
     * The mean error of a Clifford gate on one qubit or on a linked pair, as an average infidelity.
     *
     * @param lengths the numbers of Clifford gates; the longest is best near one over the error
     * @throws QuoinException if the signal does not allow a fit
     */
    public Characteristic randomizedBenchmarking(List<Integer> qubits, List<Integer> lengths) {
        return new RandomizedBenchmarking(trials, qubits, lengths).standard();
    }

    /** The error of one Clifford gate, from how much faster sequences decay that have it after each random gate. */
    public Characteristic interleavedBenchmarking(Gate gate, List<Integer> qubits, List<Integer> lengths) {
        return new RandomizedBenchmarking(trials, qubits, lengths).interleaved(gate);
    }

    /** A qubit's relaxation time in seconds, from waits of these lengths. The device must take delays. */
    public Characteristic t1(int qubit, List<Double> seconds) {
        return new Coherence(trials, qubit, seconds).t1();
    }

    /** A qubit's coherence time in seconds, by a Hahn echo. */
    public Characteristic t2(int qubit, List<Double> seconds) {
        return new Coherence(trials, qubit, seconds).t2();
    }

    /** The test for a quantum volume of 2^width, on qubits that the compiler chooses. It needs a simulator on the class path. */
    public QuantumVolume quantumVolume(int width, int circuits) {
        return HeavyOutputs.test(trials, width, circuits);
    }
}
