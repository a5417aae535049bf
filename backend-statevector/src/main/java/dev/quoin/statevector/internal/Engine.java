package dev.quoin.statevector.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.internal.util.Workers;
import dev.quoin.statevector.internal.fusion.Fusion;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.KernelChoice;
import dev.quoin.statevector.internal.kernel.Kernels;
import dev.quoin.statevector.internal.schedule.Lowering;
import dev.quoin.statevector.internal.schedule.Scheduler;
import dev.quoin.statevector.internal.schedule.Scratch;
import dev.quoin.statevector.internal.schedule.Sweep;
import dev.quoin.statevector.internal.state.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Applies gates to states, for one run: {@link Fusion}, then the {@link Scheduler}, then a {@link Lowering} to kernel calls. */
public final class Engine {
    /** More steps than this are planned a piece at a time, each time that they run, since a plan is larger than its steps. */
    private static final int MAX_KEPT_STEPS = 1 << 14;

    private static final int SMALLEST_BLOCK_BITS = 13;
    /** The most threads that can share a gradient. */
    private static final int MAX_PARTIAL_SUMS = 128;

    final Workers workers;
    final Kernels kernels;
    final int qubits;
    private final int blockBits;
    private final Scratch[] scratch;
    private final Map<Long, int[]> entries = new HashMap<>();

    Engine(int qubits, Request.Precision precision, Workers workers) {
        this(qubits, KernelChoice.forQubits(qubits, precision), workers);
    }

    /** An engine with these kernels, for states of so many qubits. */
    public Engine(int qubits, Kernels kernels, Workers workers) {
        this(qubits, blockBits(qubits, kernels), kernels, workers);
    }

    /**
     * With 512-bit vectors the kernels outrun all but the second-level cache. With narrower ones the third keeps up, and
     * larger blocks mean fewer sweeps. A small state is still cut in four, for the threads.
     */
    private static int blockBits(int qubits, Kernels kernels) {
        int fitting = (kernels.lanes * kernels.bytes > 32 ? 15 : 17) + (kernels.bytes == Float.BYTES ? 1 : 0);
        return Math.min(fitting, Math.max(SMALLEST_BLOCK_BITS, qubits - 2));
    }

    Engine(int qubits, int blockBits, Kernels kernels, Workers workers) {
        // The kernels need room for two qubits above the lanes.
        this.qubits = Math.max(qubits, kernels.laneBits + 2);
        this.blockBits = Math.max(blockBits, kernels.laneBits + 2);
        this.kernels = kernels;
        this.workers = workers;
        scratch = new Scratch[workers.threads()];
        Arrays.setAll(scratch, worker -> new Scratch(kernels));
    }

    /** Roughly how long some gates take on one core. */
    static double nanos(long gates, int qubits) {
        return (gates + 1) * (200 + Math.scalb(0.1, qubits));
    }

    State zeroState() {
        State state = new State(kernels, qubits, workers);
        state.set(0, 1, 0);
        return state;
    }

    /** Plans steps, which need not be unitary. */
    StateRepresentation.Segment<State> prepare(List<Step> steps) {
        if (steps.size() > MAX_KEPT_STEPS) {
            return (state, progress) -> {
                for (int from = 0; from < steps.size(); from += MAX_KEPT_STEPS) {
                    int done = from;
                    List<Step> piece = steps.subList(from, Math.min(steps.size(), from + MAX_KEPT_STEPS));
                    prepare(piece).run(state, share -> progress.accept((done + share * piece.size()) / steps.size()));
                }
            };
        }
        return plan(Fusion.of(steps));
    }

    /** Plans steps that are already fused. */
    public StateRepresentation.Segment<State> plan(List<Step> fused) {
        List<Sweep> sweeps = sweeps(fused);
        return (state, progress) -> {
            for (int i = 0; i < sweeps.size(); i++) {
                sweeps.get(i).run(state, workers, scratch);
                progress.accept((i + 1.0) / sweeps.size());
            }
        };
    }

    private List<Sweep> sweeps(List<Step> fused) {
        List<Scheduler.Stage> stages = Scheduler.schedule(
                fused, qubits, blockBits, Math.max(kernels.laneBits, Math.min(blockBits - 2, (blockBits - 1) / 2)));
        return new Lowering(kernels, qubits, entries).lower(stages);
    }

    /** Takes two states through unitary steps, and returns the sum of the steps' readings for each slot. */
    double[] read(List<Step> steps, State state, State other, int slots) {
        double[][] sums = new double[(int) Math.min(MAX_PARTIAL_SUMS, 1L << Math.max(0, qubits - blockBits))][slots];
        for (int from = 0; from < steps.size(); from += MAX_KEPT_STEPS) {
            sweeps(Fusion.of(steps.subList(from, Math.min(steps.size(), from + MAX_KEPT_STEPS))))
                    .forEach(sweep -> sweep.runOnPair(state, other, workers, scratch, sums));
        }
        double[] totals = new double[slots];
        for (double[] row : sums) {
            Arrays.setAll(totals, slot -> totals[slot] + row[slot]);
        }
        return totals;
    }
}
