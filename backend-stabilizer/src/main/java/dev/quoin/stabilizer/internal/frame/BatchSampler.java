package dev.quoin.stabilizer.internal.frame;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.internal.util.Workers;
import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.tableau.ReferenceRun;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Cuts shots into batches. Their size and seeds depend on the program and the number of shots, and on nothing else. */
public final class BatchSampler {
    private static final int MAX_WORDS = 128;
    private static final long BATCH_BYTES = 1 << 26;
    private static final long MAX_OUTPUTS = 1 << 27;
    private static final int PILOT_WORDS = 2;

    private record Buffers(FrameSimulator frames, ShotBuffer shots) {}

    private final long shots;
    private final long seed;
    private final int words;
    private final Map<Integer, Buffers> buffers = new ConcurrentHashMap<>();
    private Bytecode code;
    private FrameSimulator.Mode mode;
    private BitSet reference = new BitSet();
    private boolean gauge;
    private boolean prepared;

    /** Chooses the size of a batch, or refuses a program whose shots do not fit. */
    public BatchSampler(Bytecode code, FrameSimulator.Mode mode, long shots, long seed) {
        this.code = code;
        this.mode = mode;
        this.shots = shots;
        this.seed = seed;
        if (mode.outputs(code) > MAX_OUTPUTS) {
            throw new UnsupportedRequestException("a shot has " + mode.outputs(code) + " bits, and the limit is "
                    + MAX_OUTPUTS + "; use fewer rounds");
        }
        long rows = 2L * code.qubits + code.lookback + 2 * mode.outputs(code);
        words = (int) Math.max(1, Math.min(Math.min(MAX_WORDS, (shots + 63) / 64), BATCH_BYTES / Long.BYTES / rows));
        MemoryLimits.require("a batch of shots", rows * (24.0 + Long.BYTES * words));
    }

    long batches() {
        return (shots + 64L * words - 1) / (64L * words);
    }

    /** Hands over some batches, in any order and on any thread. */
    void run(long first, long end, Workers workers, Consumer<ShotBuffer> receiver) {
        prepare(workers);
        workers.run(end - first, (worker, task) -> receiver.accept(make(worker, first + task)));
    }

    private void prepare(Workers workers) {
        if (!prepared) {
            reference = mode.needsReference() ? ReferenceRun.of(code, workers::checkpoint) : reference;
            gauge = mode.needsReference() || batches() == 1 || hasRandomDetectors();
            AffineSampler.condense(code, mode, reference, shots, seed).ifPresent(shorter -> {
                code = shorter;
                mode = FrameSimulator.Mode.MEASUREMENTS;
                reference = new BitSet();
                gauge = true;
            });
            prepared = true;
        }
    }

    private ShotBuffer make(int slot, long batch) {
        Buffers own = buffers.computeIfAbsent(
                slot,
                key -> new Buffers(
                        new FrameSimulator(code, mode, reference, words),
                        new ShotBuffer((int) mode.outputs(code), words)));
        own.frames.run(
                SamplingPlan.seed(seed, batch),
                gauge ? FrameSimulator.Randomness.BOTH : FrameSimulator.Randomness.NOISE);
        own.shots.load(own.frames.outputs, (int) Math.min(64L * words, shots - 64L * words * batch));
        return own.shots;
    }

    /** Hands over all batches in order. Each round makes one for each thread, so that no thread waits inside the pool. */
    public void inOrder(int threads, Consumer<ShotBuffer> receiver) {
        Workers workers = new Workers(threads, () -> {});
        ShotBuffer[] round = new ShotBuffer[workers.threads()];
        for (long first = 0; first < batches(); first += round.length) {
            long start = first;
            int size = (int) Math.min(round.length, batches() - first);
            prepare(workers);
            workers.run(size, (worker, slot) -> round[(int) slot] = make((int) slot, start + slot));
            Arrays.stream(round, 0, size).forEach(receiver);
        }
    }

    /** Detectors are meant to be certain without noise. One that is not goes unseen in 128 shots with probability 2^−128. */
    private boolean hasRandomDetectors() {
        FrameSimulator pilot = new FrameSimulator(code, mode, new BitSet(), PILOT_WORDS);
        pilot.run(seed, FrameSimulator.Randomness.GAUGE);
        return Arrays.stream(pilot.outputs).anyMatch(row -> (row[0] | row[1]) != 0);
    }
}
