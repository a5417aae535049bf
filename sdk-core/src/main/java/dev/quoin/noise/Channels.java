package dev.quoin.noise;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.PauliOperator;
import dev.quoin.circuit.internal.KrausOperators;
import java.util.List;
import java.util.Map;

/** The usual noise channels. Any other can be made from its Kraus operators with {@link Channel}'s constructor. */
public final class Channels {

    private Channels() {}

    /** X with probability {@code p}. */
    public static Channel bitFlip(double p) {
        return pauli(Map.of("X", p));
    }

    /** Z with probability {@code p}. */
    public static Channel phaseFlip(double p) {
        return pauli(Map.of("Z", p));
    }

    /**
     * At most one of some Pauli errors, each with its probability: {@code Map.of("XI", 0.01, "ZZ", 0.02)}. The first
     * qubit's letter is rightmost.
     */
    public static Channel pauli(Map<String, Double> errors) {
        return KrausOperators.pauli(errors);
    }

    /** With probability {@code p}, one of the 4^n − 1 Pauli errors on n qubits, all equally likely. */
    public static Channel depolarizing(double p, int qubits) {
        return KrausOperators.depolarizing(p, qubits);
    }

    /** Takes |1⟩ to |0⟩ with probability {@code gamma}. */
    public static Channel amplitudeDamping(double gamma) {
        return KrausOperators.amplitudeDamping(gamma);
    }

    /** Shrinks coherences by √(1 − {@code lambda}), and leaves populations alone. */
    public static Channel phaseDamping(double lambda) {
        return KrausOperators.phaseDamping(lambda);
    }

    /** What waiting does to a cold qubit: populations decay as e^(−time/t1), and coherences as e^(−time/t2). */
    public static Channel thermalRelaxation(double t1, double t2, double time) {
        return thermalRelaxation(t1, t2, time, 0);
    }

    /** The same for a warm qubit, which in the end is |1⟩ with probability {@code excited}. */
    public static Channel thermalRelaxation(double t1, double t2, double time, double excited) {
        return KrausOperators.thermalRelaxation(t1, t2, time, excited);
    }

    /**
     * A coherent error: the rotation exp(−i·angle·P/2) about a Pauli product such as {@code "ZZ"}, with the first operand
     * rightmost.
     */
    public static Channel coherent(String pauli, double angle) {
        if (!pauli.matches("[IXYZ]{1,6}") || !Double.isFinite(angle)) {
            throw new IllegalArgumentException(
                    "a coherent error needs one to six of the letters I, X, Y and Z and a finite angle, but got '"
                            + pauli + "' and " + angle + "; write it like ZZ and 0.04");
        }
        return new Channel(
                "coherent",
                List.of(PauliOperator.parse(pauli)
                        .times(new Complex(0, -Math.sin(angle / 2)))
                        .plus(PauliOperator.IDENTITY.times(Math.cos(angle / 2)))
                        .matrix(pauli.length())));
    }
}
