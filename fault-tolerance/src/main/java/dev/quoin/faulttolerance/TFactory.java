package dev.quoin.faulttolerance;

import java.time.Duration;
import java.util.List;

/**
 * Makes one T state by rounds of 15-to-1 distillation (Bravyi and Kitaev, arXiv:quant-ph/0403025), which reuse the same
 * qubits. With no rounds it is one patch that passes on an undistilled state.
 *
 * @param rounds the rounds, from the noisiest on
 * @param qubits the physical qubits of its largest round
 * @param time the time of all its rounds
 * @param errorRate the error rate of the state that it makes
 */
public record TFactory(List<Round> rounds, long qubits, Duration time, double errorRate) {
    /** A way to lay a 15-to-1 unit out. */
    public enum Unit {
        /** 20 patches for 13 cycles. */
        SPACE_EFFICIENT,
        /** Reed–Muller preparation: 31 patches for 11 cycles. */
        REED_MULLER
    }

    /**
     * Units that run side by side.
     *
     * @param units how many, with spares for those that fail
     * @param kind their layout
     * @param distance their code distance
     */
    public record Round(long units, Unit kind, int distance) {}

    /** Copies the rounds. */
    public TFactory {
        rounds = List.copyOf(rounds);
    }
}
