package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.fusion.Small;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.Kernels;
import dev.quoin.circuit.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns stages into kernel calls. Turns go in pairs, each with the phases that were waiting on it. */
public final class Lowering {
    /** The most qubits that index a table, besides lanes and turned ones, so that it stays in the first-level cache. */
    private static final int TURN_TABLE_BITS = 5;

    private static final int DIAGONAL_TABLE_BITS = 7;
    private static final int LOOKBACK = 12;

    private final Kernels kernels;
    private final int qubits;
    private final Map<Long, int[]> cache;
    private final Phases phases;
    private final List<Pass> open = new ArrayList<>();
    private final List<Sweep.Action> actions = new ArrayList<>();
    private Block block;
    /** What the whole state has yet to be multiplied by. Turns leave out their cosines. */
    private Complex factor = Complex.ONE;

    public Lowering(Kernels kernels, int qubits, Map<Long, int[]> cache) {
        this.kernels = kernels;
        this.qubits = qubits;
        this.cache = cache;
        phases = new Phases(qubits);
        block = new Block(kernels, 0);
    }

    public List<Sweep> lower(List<Scheduler.Stage> stages) {
        List<Sweep> sweeps = new ArrayList<>();
        for (Scheduler.Stage stage : stages) {
            block = new Block(kernels, stage.block());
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
        if (step.kind() == Step.Kind.TURN) {
            turn(step.targets()[0], values[0], phases.take(step.targetMask()));
            factor = factor.times(1 / Math.sqrt(1 + values[0] * values[0]));
            if (factor.absSquared() < (kernels.bytes == Float.BYTES ? 0x1p-160 : 0x1p-800)) {
                applyWithFactor(new ArrayList<>());
            }
        } else if (step.kind() == Step.Kind.MATRIX) {
            apply(phases.take(step.targetMask()));
            close();
            MatrixCalls.add(steps, index, block, actions);
        } else if (step.controlMask() == 0) {
            factor = factor.times(new Complex(values[0], values[1]));
        } else {
            phases.multiply(step.controlMask(), values[0], values[1]);
        }
    }

    private int tableBits(long reads) {
        return Integer.bitCount(block.local(reads) & -kernels.lanes);
    }

    private void turn(int qubit, double tangent, List<Phases.Term> terms) {
        long bit = 1L << qubit;
        long reads = 0;
        List<Phases.Term> fitting = new ArrayList<>();
        List<Phases.Term> excess = new ArrayList<>();
        for (Phases.Term term : terms) {
            boolean fits = tableBits((reads | term.mask()) & ~bit) <= TURN_TABLE_BITS;
            reads |= fits ? term.mask() : 0;
            (fits ? fitting : excess).add(term);
        }
        apply(excess);
        Pass pass = partner(qubit, reads | bit).orElseGet(this::newPass);
        fitting.forEach(pass::add);
        pass.turn(qubit, tangent);
    }

    /** An earlier pass with room, if the turn commutes back to it. */
    private Optional<Pass> partner(int qubit, long reads) {
        for (int i = open.size() - 1;
                i >= Math.max(0, open.size() - LOOKBACK) && (open.get(i).targets & reads) == 0;
                i--) {
            Pass pass = open.get(i);
            if (pass.hasRoomFor(qubit)
                    && tableBits((pass.reads | reads) & ~pass.targets & ~(1L << qubit)) <= TURN_TABLE_BITS) {
                return Optional.of(pass);
            } else if (((pass.reads >>> qubit) & 1) != 0) {
                break;
            }
        }
        return Optional.empty();
    }

    private Pass newPass() {
        open.add(new Pass(block));
        return open.get(open.size() - 1);
    }

    private void applyWithFactor(List<Phases.Term> terms) {
        if (!Small.isOne(factor.re(), factor.im())) {
            terms.add(new Phases.Term(0, factor.re(), factor.im()));
        }
        factor = Complex.ONE;
        apply(terms);
    }

    /** Applies phases that have no turn to go with, in as few passes as their tables allow. */
    private void apply(List<Phases.Term> terms) {
        List<Phases.Term> rest = terms;
        while (!rest.isEmpty()) {
            Pass pass = newPass();
            List<Phases.Term> later = new ArrayList<>();
            for (Phases.Term term : rest) {
                if (tableBits(pass.reads | term.mask()) <= DIAGONAL_TABLE_BITS) {
                    pass.add(term);
                } else {
                    later.add(term);
                }
            }
            rest = later;
        }
    }

    private void close() {
        open.forEach(pass -> actions.add(pass.compile(cache)));
        open.clear();
    }
}
