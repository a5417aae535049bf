package dev.quoin.statevector;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Complex;
import dev.quoin.internal.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Multiplies neighbouring gates on up to two qubits into one matrix, and gives each its cheapest form. */
final class Fusion {
    /** Entries this small are zeros that rounding has disturbed. */
    private static final double ZERO = 4e-16;

    /** Gates multiplied so far on one or two qubits or, without a matrix, finished steps. */
    private static final class Block {
        int[] qubits = {};
        double @Nullable [] matrix;
        List<Step> steps = List.of();
    }

    private final List<Block> blocks = new ArrayList<>();
    private final @Nullable Block[] last = new Block[Long.SIZE];
    private Complex factor = Complex.ONE;

    private Fusion() {}

    /** Cheaper steps with the same product. */
    static List<Step> of(List<Step> gates) {
        Fusion fusion = new Fusion();
        gates.forEach(fusion::add);
        List<Step> steps = new ArrayList<>();
        for (Block block : fusion.blocks) {
            steps.addAll(block.steps);
            if (block.matrix != null) {
                fusion.classify(block.qubits, block.matrix, 0, 0, steps);
            }
        }
        addFactor(fusion.factor, 0, 0, steps);
        return steps;
    }

    private void add(Step gate) {
        int[] qubits = gate.targets();
        if (qubits.length == 0 || qubits.length > 2 || gate.controlMask() != 0) {
            addAlone(gate);
            return;
        }
        Block block = last[qubits[0]];
        if (block == null || block.matrix == null || !block.equals(last[qubits[qubits.length - 1]])) {
            block = new Block();
            block.qubits = qubits;
            block.matrix = Dense.identity(1 << qubits.length);
            for (int qubit : qubits) {
                Block earlier = last[qubit];
                if (earlier != null && earlier.matrix != null && earlier.qubits.length == 1) {
                    multiply(block, earlier.matrix, earlier.qubits);
                    earlier.matrix = null;
                }
                last[qubit] = block;
            }
            blocks.add(block);
        }
        multiply(block, gate.matrix(), qubits);
    }

    private static void multiply(Block block, double[] matrix, int[] qubits) {
        int[] rows = new int[qubits.length];
        Arrays.setAll(rows, i -> block.qubits.length + (qubits[i] == block.qubits[0] ? 0 : 1));
        Dense.apply(requireNonNull(block.matrix), matrix, rows, 0, 0);
    }

    private void addAlone(Step gate) {
        Block block = new Block();
        block.steps = new ArrayList<>();
        classify(gate.targets(), gate.matrix(), gate.controlMask(), gate.controlValue(), block.steps);
        blocks.add(block);
        Marginals.ones(gate.targetMask() | gate.controlMask()).stream().forEach(qubit -> last[qubit] = block);
    }

    /** Turns each qubit that only selects between two smaller matrices into a control of each. */
    private void classify(int[] qubits, double[] matrix, long mask, long value, List<Step> out) {
        if (qubits.length == 0) {
            Complex entry = new Complex(matrix[0], matrix[1]);
            if (mask == 0) {
                factor = factor.times(entry);
            } else {
                addFactor(entry, mask, value, out);
            }
            return;
        }
        for (int k = 0; k < qubits.length; k++) {
            if (onlySelects(matrix, qubits.length, k)) {
                int[] rest = new int[qubits.length - 1];
                int removed = k;
                Arrays.setAll(rest, i -> qubits[i < removed ? i : i + 1]);
                long bit = 1L << qubits[k];
                classify(rest, half(matrix, qubits.length, k, 0), mask | bit, value, out);
                classify(rest, half(matrix, qubits.length, k, 1), mask | bit, value | bit, out);
                return;
            }
        }
        out.add(new Step(qubits, mask, value, matrix));
    }

    private static void addFactor(Complex entry, long mask, long value, List<Step> out) {
        if (Math.abs(entry.re() - 1) > ZERO || Math.abs(entry.im()) > ZERO) {
            out.add(new Step(new int[0], mask, value, new double[] {entry.re(), entry.im()}));
        }
    }

    private static boolean onlySelects(double[] matrix, int qubits, int k) {
        for (int i = 0; i < matrix.length; i++) {
            int differing = (i >> 1) ^ (i >> (1 + qubits));
            if (((differing >> k) & 1) != 0 && Math.abs(matrix[i]) > ZERO) {
                return false;
            }
        }
        return true;
    }

    /** The part of a matrix where qubit {@code k} has a given value. */
    private static double[] half(double[] matrix, int qubits, int k, int value) {
        int size = 1 << (qubits - 1);
        IntUnaryOperator widen = i -> ((i >> k) << (k + 1)) | (value << k) | (i & ((1 << k) - 1));
        double[] half = new double[2 * size * size];
        Arrays.setAll(
                half,
                i -> matrix[2 * (2 * size * widen.applyAsInt(i / 2 / size) + widen.applyAsInt(i / 2 % size)) + i % 2]);
        return half;
    }
}
