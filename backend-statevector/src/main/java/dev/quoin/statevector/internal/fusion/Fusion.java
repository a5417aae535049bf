package dev.quoin.statevector.internal.fusion;

import dev.quoin.circuit.GateType;
import dev.quoin.internal.math.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Rewrites gates as the cheapest steps. A Y rotation of a qubit costs 2 operations for each amplitude, a phase next to
 * nothing, and a dense gate on two qubits 16. So gates are made diagonal by a change of basis wherever they can be, the
 * one-qubit gates between them are multiplied up, and only what is left is fused into dense matrices.
 */
public final class Fusion {
    /** A run on one pair with more two-qubit gates than this is cheaper as one dense matrix. */
    private static final int MOST_APART = 2;

    private static final double[] X = GateType.X.gate().matrix().toArray();
    private static final double[] H = GateType.H.gate().matrix().toArray();
    private static final double[] CX = GateType.CX.gate().matrix().toArray();

    /** A gate that takes an axis to Z, its inverse, and that inverse transposed. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Basis(double[] there, double[] back, double[] backTransposed) {
        static Basis of(GateType type) {
            double[] back = type.gate().matrix().adjoint().toArray();
            return new Basis(type.gate().matrix().toArray(), back, new double[] {
                back[0], back[1], back[4], back[5], back[2], back[3], back[6], back[7]
            });
        }
    }

    private static final List<Basis> BASES =
            List.of(Basis.of(GateType.ID), Basis.of(GateType.H), Basis.of(GateType.SX));

    private final PendingGates pending = new PendingGates();

    private Fusion() {}

    /** Cheaper steps with the same product. */
    public static List<Step> of(List<Step> gates) {
        Fusion fusion = new Fusion();
        for (List<Step> run : runs(gates)) {
            fusion.add(run);
        }
        return fusion.pending.finish();
    }

    /** Gathers the gates on one pair, from its first two-qubit gate to its last. Any other gate is a run by itself. */
    private static List<List<Step>> runs(List<Step> gates) {
        List<List<Step>> runs = new ArrayList<>();
        int[] open = new int[Long.SIZE];
        Arrays.fill(open, -1);
        Step[] held = new Step[Long.SIZE];
        IntFunction<List<Step>> take = qubit -> {
            Step step = held[qubit];
            held[qubit] = null;
            return step == null ? List.of() : List.of(step);
        };
        for (Step gate : gates) {
            int[] targets = gate.targets();
            boolean pair = targets.length == 2 && gate.controlMask() == 0;
            if (targets.length == 1 && gate.controlMask() == 0) {
                held[targets[0]] = held[targets[0]] == null ? gate : held[targets[0]].then(gate);
            } else if (pair && open[targets[0]] >= 0 && open[targets[0]] == open[targets[1]]) {
                List<Step> run = runs.get(open[targets[0]]);
                run.addAll(take.apply(targets[0]));
                run.addAll(take.apply(targets[1]));
                run.add(gate);
            } else {
                long qubits = gate.targetMask() | gate.controlMask();
                for (long rest = qubits; rest != 0; rest &= rest - 1) {
                    runs.add(take.apply(Long.numberOfTrailingZeros(rest)));
                }
                for (long rest = qubits; rest != 0; rest &= rest - 1) {
                    open[Long.numberOfTrailingZeros(rest)] = pair ? runs.size() : -1;
                }
                runs.add(new ArrayList<>(List.of(gate)));
            }
        }
        for (int qubit = 0; qubit < held.length; qubit++) {
            runs.add(take.apply(qubit));
        }
        return runs;
    }

    private void add(List<Step> run) {
        if (run.size() <= 1) {
            run.forEach(this::add);
            return;
        }
        int[] pair = run.get(0).targets();
        double[] product = run.get(0).matrix().clone();
        int entanglers = 1;
        List<Reading> readings = new ArrayList<>(run.get(0).readings());
        for (Step gate : run.subList(1, run.size())) {
            for (Reading reading : gate.readings()) {
                readings.add(new Reading(reading.slot(), GateMatrices.onPair(pair, gate.targets(), reading.operator()))
                        .before(product));
            }
            GateMatrices.then(product, pair, gate.targets(), gate.matrix());
            entanglers += gate.targets().length - 1;
        }
        if (addAsDiagonal(pair, product, readings)) {
            return;
        }
        boolean controlled =
                run.stream().allMatch(gate -> gate.targets().length == 1 || GateMatrices.keeps(gate.matrix(), 2, 1));
        if ((entanglers <= MOST_APART && controlled) || !readings.isEmpty()) {
            run.forEach(this::add);
        } else {
            addPair(pair, product);
        }
    }

    private void add(Step gate) {
        int[] targets = gate.targets();
        if (gate.controlMask() != 0 || targets.length == 0 || targets.length > 2) {
            classify(targets, gate.matrix(), gate.controlMask(), gate.controlValue());
        } else if (targets.length == 1 && GateMatrices.isUnitary(gate.matrix())) {
            gate.readings().forEach(reading -> pending.read(targets[0], reading));
            pending.multiply(targets[0], gate.matrix());
        } else if (targets.length == 1) {
            classify(targets, gate.matrix(), 0, 0);
        } else if (pending.isIdle(targets[1]) && Arrays.equals(gate.matrix(), CX)) {
            // With no rotation to merge into, moving half the amplitudes is cheaper.
            pending.emit(new int[] {targets[1]}, X, 1L << targets[0], 1L << targets[0]);
        } else if (Arrays.equals(gate.matrix(), CX)) {
            pending.multiply(targets[1], H);
            pending.factor(-1, 0, gate.targetMask(), gate.targetMask());
            pending.multiply(targets[1], H);
        } else if (!addAsDiagonal(targets, gate.matrix(), gate.readings())) {
            addPair(targets, gate.matrix());
        }
    }

    /** A rotation about a Pauli product always can be, together with a reading of that product. */
    private boolean addAsDiagonal(int[] pair, double[] matrix, List<Reading> readings) {
        for (Basis first : bases(matrix, readings, 1)) {
            for (Basis second : bases(matrix, readings, 2)) {
                double[] seen = inBasis(inBasis(matrix, first, 0), second, 1);
                List<Reading> read = new ArrayList<>();
                readings.forEach(reading -> read.add(
                        new Reading(reading.slot(), inBasis(inBasis(reading.operator(), first, 0), second, 1))));
                if (keep(seen, read, 3)) {
                    pending.multiply(pair[0], first.there);
                    pending.multiply(pair[1], second.there);
                    read.forEach(reading -> pending.readDiagonal(pair, reading));
                    for (int i = 0; i < 4; i++) {
                        pending.factor(
                                seen[10 * i],
                                seen[10 * i + 1],
                                Step.mask(pair),
                                ((long) (i & 1) << pair[0]) | ((long) (i >> 1) << pair[1]));
                    }
                    pending.multiply(pair[0], first.back);
                    pending.multiply(pair[1], second.back);
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Basis> bases(double[] matrix, List<Reading> readings, int operand) {
        return keep(matrix, readings, operand) ? BASES.subList(0, 1) : BASES;
    }

    private static boolean keep(double[] matrix, List<Reading> readings, int operands) {
        boolean keep = GateMatrices.keeps(matrix, 2, operands);
        for (Reading reading : readings) {
            keep &= GateMatrices.keeps(reading.operator(), 2, operands);
        }
        return keep;
    }

    private static double[] inBasis(double[] matrix, Basis basis, int operand) {
        if (basis.equals(BASES.get(0))) {
            return matrix;
        }
        double[] seen = matrix.clone();
        Dense.apply(seen, basis.there, new int[] {2 + operand}, 0, 0);
        Dense.apply(seen, basis.backTransposed, new int[] {operand}, 0, 0);
        return seen;
    }

    /** A dense matrix takes in the waiting one-qubit gates for nothing, but they would spoil a controlled one. */
    private void addPair(int[] pair, double[] matrix) {
        if (GateMatrices.keeps(matrix, 2, 1) || GateMatrices.keeps(matrix, 2, 2)) {
            classify(pair, matrix, 0, 0);
            return;
        }
        double[] product = Dense.identity(4);
        for (int qubit : pair) {
            GateMatrices.then(product, pair, new int[] {qubit}, pending.take(qubit));
        }
        GateMatrices.then(product, pair, pair, matrix);
        pending.emit(pair, product, 0, 0);
    }

    /** Turns each qubit that only selects between two smaller matrices into a control of each. */
    private void classify(int[] qubits, double[] matrix, long mask, long value) {
        if (qubits.length == 0) {
            pending.factor(matrix[0], matrix[1], mask, value);
            return;
        }
        for (int k = 0; k < qubits.length; k++) {
            if (GateMatrices.keeps(matrix, qubits.length, 1 << k)) {
                int[] rest = new int[qubits.length - 1];
                int removed = k;
                Arrays.setAll(rest, i -> qubits[i < removed ? i : i + 1]);
                long bit = 1L << qubits[k];
                classify(rest, GateMatrices.half(matrix, qubits.length, k, 0), mask | bit, value);
                classify(rest, GateMatrices.half(matrix, qubits.length, k, 1), mask | bit, value | bit);
                return;
            }
        }
        pending.emit(qubits, matrix, mask, value);
    }
}
