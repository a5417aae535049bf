package dev.quoin.statevector;

import java.util.List;
import java.util.function.DoubleConsumer;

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

    List<Sweep> schedule(List<Step> steps) {
        return Scheduler.schedule(steps, qubits, blockBits);
    }

    /** Runs sweeps, telling {@code progress} what share of them is done. */
    void run(List<Sweep> sweeps, State state, DoubleConsumer progress) {
        for (int i = 0; i < sweeps.size(); i++) {
            sweeps.get(i).run(state, kernels, workers, buffers);
            progress.accept((i + 1.0) / sweeps.size());
        }
    }

    /** Applies a matrix that need not be unitary. */
    void apply(double[] matrix, int[] targets, State state) {
        run(schedule(List.of(new Step(targets, 0, 0, matrix))), state, fraction -> {});
    }
}
