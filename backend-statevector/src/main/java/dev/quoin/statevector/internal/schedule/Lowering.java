package dev.quoin.statevector.internal.schedule;

import dev.quoin.circuit.Complex;
import dev.quoin.statevector.internal.fusion.GateMatrices;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns stages into kernel calls. Rotations go in pairs, each with the phases that were waiting on it, or in threes if
 * earlier calls have room for those.
 */
public final class Lowering {
    /** The most qubits that index a table, besides lanes and rotated ones, so that it stays small beside a block. */
    private static final int TABLE_BITS = 7;

    private static final int SMALL_TABLE_BITS = 5;
    private static final int LOOKBACK = 12;

    private final Kernels kernels;
    private final int qubits;
    private final Map<Long, int[]> cache;
    private final PendingPhases phases;
    private final List<FusedCall> open = new ArrayList<>();
    private final List<Sweep.Action> actions = new ArrayList<>();
    private CacheBlock block;
    /** What the whole state has yet to be multiplied by. Rotations leave out their cosines. */
    private Complex factor = Complex.ONE;
    /** Its squared size after the calls that have been closed, which may differ in order from the steps. */
    private double weight = 1;
    /** The squared size at which it is applied, before amplitudes can overflow. */
    private double leastWeight;

    /** {@code cache} keeps the tables of positions, which many calls share. */
    public Lowering(Kernels kernels, int qubits, Map<Long, int[]> cache) {
        this.kernels = kernels;
        this.qubits = qubits;
        this.cache = cache;
        phases = new PendingPhases(qubits);
        block = new CacheBlock(kernels, 0);
    }

    /** One sweep for each stage. */
    public List<Sweep> lower(List<Scheduler.Stage> stages) {
        // A reading multiplies two amplitudes.
        boolean reads = stages.stream()
                .anyMatch(stage ->
                        stage.steps().stream().anyMatch(step -> !step.readings().isEmpty()));
        leastWeight = kernels.bytes == Double.BYTES ? 0x1p-700 : reads ? 0x1p-70 : 0x1p-160;
        List<Sweep> sweeps = new ArrayList<>();
        for (Scheduler.Stage stage : stages) {
            block = new CacheBlock(kernels, stage.block());
            long targets = 0;
            for (int i = 0; i < stage.steps().size(); i++) {
                add(stage.steps(), i);
                targets |= stage.steps().get(i).targetMask();
            }
            if (sweeps.size() == stages.size() - 1) {
                applyWithFactor(phases.take((1L << qubits) - 1));
            }
            close();
            MatrixCalls.restore(block, actions);
            sweeps.add(new Sweep(qubits, stage.block(), targets, actions));
            actions.clear();
        }
        return sweeps;
    }

    private void add(List<Step> steps, int index) {
        Step step = steps.get(index);
        double[] values = step.matrix();
        if (step.kind() == Step.Kind.ROTATION) {
            rotate(step, phases.take(step.targetMask()));
            factor = factor.times(1 / Math.sqrt(1 + values[0] * values[0]));
            if (factor.absSquared() < leastWeight) {
                applyWithFactor(new ArrayList<>());
            }
        } else if (step.kind() == Step.Kind.MATRIX) {
            apply(phases.take(step.targetMask()));
            close();
            MatrixCalls.add(steps, index, block, actions);
        } else if (step.controlMask() == 0) {
            factor = factor.times(new Complex(values[0], values[1]));
        } else {
            phases.add(step);
        }
    }

    /** A table that is nearly as large as a block would cost more to make than it saves. */
    private boolean fits(long reads) {
        return tableBits(reads) <= Math.min(TABLE_BITS, Math.max(SMALL_TABLE_BITS, block.bits - 10));
    }

    private int tableBits(long reads) {
        return Integer.bitCount(block.local(reads) & -kernels.lanes);
    }

    private void rotate(Step rotation, List<PendingPhases.Term> terms) {
        int qubit = rotation.targets()[0];
        long bit = 1L << qubit;
        if (block.place(qubit) >= kernels.laneBits && rotateWithoutPhases(rotation, terms)) {
            return;
        }
        long reads = 0;
        List<PendingPhases.Term> fitting = new ArrayList<>();
        List<PendingPhases.Term> excess = new ArrayList<>();
        for (PendingPhases.Term term : terms) {
            boolean fits = fits((reads | term.mask()) & ~bit);
            reads |= fits ? term.mask() : 0;
            (fits ? fitting : excess).add(term);
        }
        apply(excess);
        FusedCall call = partner(qubit, reads | bit).orElseGet(this::newCall);
        fitting.forEach(call::add);
        call.rotate(rotation);
    }

    /** Joins a call that has no phases or, if no other has room, starts one. */
    private boolean rotateWithoutPhases(Step rotation, List<PendingPhases.Term> terms) {
        long bit = rotation.targetMask();
        for (int i = open.size() - 1; i >= oldest() && (open.get(i).targets & bit) == 0; i--) {
            if (open.get(i).hasRoomWithoutPhases() && moveBack(terms, i)) {
                open.get(i).rotate(rotation);
                return true;
            } else if ((open.get(i).reads & bit) != 0) {
                break;
            }
        }
        long reads = bit;
        for (PendingPhases.Term term : terms) {
            reads |= term.mask();
        }
        if (partner(rotation.targets()[0], reads).isPresent() || !moveBack(terms, open.size())) {
            return false;
        }
        newCall().rotate(rotation);
        return true;
    }

    /** Adds all of some terms to the tables of calls before one, or none of them. */
    private boolean moveBack(List<PendingPhases.Term> terms, int before) {
        int oldest = oldest();
        long[] added = new long[open.size() - oldest];
        FusedCall[] hosts = new FusedCall[terms.size()];
        for (int k = 0; k < hosts.length; k++) {
            long mask = terms.get(k).mask();
            int best = -1;
            int leastGrowth = Integer.MAX_VALUE;
            for (int i = open.size() - 1; i >= oldest && (open.get(i).targets & mask) == 0; i--) {
                FusedCall call = open.get(i);
                long reads = (call.reads | added[i - oldest]) & ~call.targets;
                int growth = tableBits(reads | mask) - tableBits(reads);
                if (i < before
                        && !call.terms.isEmpty()
                        && growth <= leastGrowth
                        && (growth == 0 || fits(reads | mask))) {
                    best = i;
                    leastGrowth = growth;
                }
            }
            if (best < 0) {
                return false;
            }
            added[best - oldest] |= mask;
            hosts[k] = open.get(best);
        }
        for (int k = 0; k < hosts.length; k++) {
            hosts[k].add(terms.get(k));
        }
        return true;
    }

    private int oldest() {
        return Math.max(0, open.size() - LOOKBACK);
    }

    /** An earlier call with room, if the rotation commutes back to it. */
    private Optional<FusedCall> partner(int qubit, long reads) {
        for (int i = open.size() - 1; i >= oldest() && (open.get(i).targets & reads) == 0; i--) {
            FusedCall call = open.get(i);
            if (call.hasRoomFor(qubit) && fits((call.reads | reads) & ~call.targets & ~(1L << qubit))) {
                return Optional.of(call);
            } else if (((call.reads >>> qubit) & 1) != 0) {
                break;
            }
        }
        return Optional.empty();
    }

    private FusedCall newCall() {
        open.add(new FusedCall(block));
        return open.get(open.size() - 1);
    }

    private void applyWithFactor(List<PendingPhases.Term> terms) {
        if (!GateMatrices.isOne(factor.re(), factor.im())) {
            terms.add(new PendingPhases.Term(0, factor.re(), factor.im(), List.of()));
        }
        factor = Complex.ONE;
        apply(terms);
    }

    /** Applies phases that have no rotation to go with, in as few calls as their tables allow. */
    private void apply(List<PendingPhases.Term> terms) {
        List<PendingPhases.Term> rest = terms;
        while (!rest.isEmpty()) {
            FusedCall call = newCall();
            List<PendingPhases.Term> later = new ArrayList<>();
            for (PendingPhases.Term term : rest) {
                if (tableBits(call.reads | term.mask()) <= TABLE_BITS) {
                    call.add(term);
                } else {
                    later.add(term);
                }
            }
            rest = later;
        }
    }

    private void close() {
        for (FusedCall call : open) {
            PhaseReader.of(call.terms, block, weight, cache).ifPresent(actions::add);
            call.compile(cache).ifPresent(actions::add);
            weight /= call.growth();
            call.addReaders(weight, actions);
        }
        open.clear();
    }
}
