package dev.quoin.backend.internal.reduction;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.KrausOperators;
import dev.quoin.circuit.internal.pauli.TransferMatrix;
import dev.quoin.internal.math.Dense;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Operations on a few qubits that are taken as one. Either it is a channel, which knows its matrices, or it holds a single
 * operation that has none, such as a condition.
 */
public final class Block {
    /** The widest gate or noise whose matrices are worked out. */
    public static final int MAX_QUBITS = 3;

    private static final List<Matrix> PROJECTORS =
            List.of(Matrix.diagonal(Complex.ONE, Complex.ZERO), Matrix.diagonal(Complex.ZERO, Complex.ONE));

    private final List<Integer> qubits;
    private final List<Operation> operations;
    private volatile @Nullable List<List<Matrix>> stages;
    private volatile @Nullable TransferMatrix transfer;

    /** The operations are in time order, and act on none but these qubits. */
    public Block(List<Integer> qubits, List<Operation> operations) {
        this.qubits = qubits;
        this.operations = operations;
    }

    /** The block of one operation. */
    public static Block of(Operation operation) {
        return new Block(operation.qubits(), List.of(operation));
    }

    /** Whether an operation is a fixed channel on few enough qubits, which neither reads nor writes a bit. */
    public static boolean isChannel(Operation operation) {
        return operation.qubits().size() <= MAX_QUBITS
                && (operation instanceof Operation.Apply apply
                        ? apply.gate().isConstant()
                        : operation instanceof Operation.Noise || operation instanceof Operation.Reset);
    }

    /** Whether it has matrices. */
    public boolean isChannel() {
        return isChannel(operations.get(0));
    }

    /** What a measurement does to the state if its outcome is never read. */
    public static Operation unread(Operation.Measure measure) {
        return new Operation.Noise(new Channel("measure", PROJECTORS), measure.qubits());
    }

    /** Its qubits. The first is the lowest bit of its matrices' indices. */
    public List<Integer> qubits() {
        return qubits;
    }

    /** Its operations. */
    public List<Operation> operations() {
        return operations;
    }

    /** The Kraus operators of each step, on all its qubits. Gates that follow each other are one step with one operator. */
    public List<List<Matrix>> stages() {
        List<List<Matrix>> known = stages;
        if (known == null) {
            known = new ArrayList<>();
            for (Operation operation : operations) {
                List<Matrix> step = kraus(operation).stream()
                        .map(operator -> widen(operator, operation.qubits()))
                        .toList();
                int last = known.size() - 1;
                if (step.size() == 1 && last >= 0 && known.get(last).size() == 1) {
                    known.set(last, List.of(step.get(0).times(known.get(last).get(0))));
                } else {
                    known.add(step);
                }
            }
            stages = known;
        }
        return known;
    }

    private static List<Matrix> kraus(Operation operation) {
        if (operation instanceof Operation.Apply apply) {
            return List.of(apply.gate().matrix());
        }
        return (operation instanceof Operation.Noise noise ? noise.channel() : KrausOperators.RESET).kraus();
    }

    private Matrix widen(Matrix operator, List<Integer> operands) {
        return operands.equals(qubits)
                ? operator
                : Matrix.of(Dense.onQubits(
                        operator.toArray(),
                        operands.stream().mapToInt(qubits::indexOf).toArray(),
                        qubits.size()));
    }

    /** Its matrix, if it has no noise. */
    public Optional<Matrix> unitary() {
        return stages().size() == 1 && stages().get(0).size() == 1
                ? Optional.of(stages().get(0).get(0))
                : Optional.empty();
    }

    /** What it does to Pauli products. */
    public TransferMatrix transfer() {
        TransferMatrix known = transfer;
        if (known == null) {
            known = TransferMatrix.of(stages(), qubits.size());
            transfer = known;
        }
        return known;
    }
}
