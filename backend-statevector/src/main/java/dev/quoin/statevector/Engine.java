package dev.quoin.statevector;

import dev.quoin.internal.simulation.Machine;
import dev.quoin.internal.simulation.Workers;
import java.util.List;

/** Applies gates to states, for one run. */
final class Engine {
    /** 2^15 amplitudes are 512 KiB, which fits the second-level cache of current processors. */
    private static final int BLOCK_BITS = 15;

    final Workers workers;
    private final int qubits;
    private final int blockBits;
    private final Kernels kernels;
    private final Buffers buffers;

    Engine(int qubits, Workers workers) {
        this(qubits, BLOCK_BITS, KernelChoice.forQubits(qubits), workers);
    }

    Engine(int qubits, int blockBits, Kernels kernels, Workers workers) {
        this.qubits = Math.max(qubits, State.MIN_QUBITS);
        this.blockBits = blockBits;
        this.kernels = kernels;
        this.workers = workers;
        this.buffers = new Buffers(workers.threads());
    }

    State zeroState() {
        return new State(qubits, workers);
    }

    /** Roughly how long some gates take on one core. */
    static double nanos(long gates, int qubits) {
        return (gates + 1) * (200 + Math.scalb(0.2, qubits));
    }

    /** Fuses and schedules steps, which need not be unitary. */
    Machine.Segment<State> prepare(List<Step> steps) {
        List<Sweep> sweeps = Scheduler.schedule(Fusion.of(steps), qubits, blockBits);
        return (state, progress) -> {
            for (int i = 0; i < sweeps.size(); i++) {
                sweeps.get(i).run(state, kernels, workers, buffers);
                progress.accept((i + 1.0) / sweeps.size());
            }
        };
    }

    /** Keeps the amplitudes in which the qubits of {@code mask} all have a value, and multiplies them by a factor. */
    void project(State state, long mask, int value, double factor) {
        int[] targets = Marginals.ones(mask).stream().toArray();
        double[] matrix = new double[2 << (2 * targets.length)];
        matrix[value * (matrix.length - 2)] = factor;
        prepare(List.of(new Step(targets, 0, 0, matrix))).run(state, share -> {});
    }
}
