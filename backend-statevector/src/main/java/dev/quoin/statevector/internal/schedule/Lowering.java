package dev.quoin.statevector.internal.schedule;

import dev.quoin.circuit.Complex;
import dev.quoin.statevector.internal.fusion.GateMatrices;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns stages into kernel calls. Rotations go in pairs, each with the phases that were waiting on it. */
public final class Lowering {
    /** The most qubits that index a table, besides lanes and rotated ones, so that it stays in the first-level cache. */
    private static final int ROTATION_TABLE_BITS = 5;

    private static final int DIAGONAL_TABLE_BITS = 7;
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
                .anyMatch(stage -> stage.steps().stream().anyMatch(step -> !step.readings().isEmpty()));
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

    private int tableBits(long reads) {
        return Integer.bitCount(block.local(reads) & -kernels.lanes);
    }

    private void rotate(Step rotation, List<PendingPhases.Term> terms) {
        int qubit = rotation.targets()[0];
        long bit = 1L << qubit;
        long reads = 0;
        List<PendingPhases.Term> fitting = new ArrayList<>();
        List<PendingPhases.Term> excess = new ArrayList<>();
        for (PendingPhases.Term term : terms) {
            boolean fits = tableBits((reads | term.mask()) & ~bit) <= ROTATION_TABLE_BITS;
            reads |= fits ? term.mask() : 0;
            (fits ? fitting : excess).add(term);
        }
        apply(excess);
        FusedCall call = partner(qubit, reads | bit).orElseGet(this::newCall);
        fitting.forEach(call::add);
        call.rotate(rotation);
    }

    /** An earlier call with room, if the rotation commutes back to it. */
    private Optional<FusedCall> partner(int qubit, long reads) {
        for (int i = open.size() - 1;
                i >= Math.max(0, open.size() - LOOKBACK) && (open.get(i).targets & reads) == 0;
                i--) {
            FusedCall call = open.get(i);
            if (call.hasRoomFor(qubit)
                    && tableBits((call.reads | reads) & ~call.targets & ~(1L << qubit)) <= ROTATION_TABLE_BITS) {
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
                if (tableBits(call.reads | term.mask()) <= DIAGONAL_TABLE_BITS) {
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
            call.reader(weight).ifPresent(actions::add);
        }
        open.clear();
    }
}
