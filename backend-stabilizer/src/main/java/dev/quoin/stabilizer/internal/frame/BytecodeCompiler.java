package dev.quoin.stabilizer.internal.frame;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.circuit.internal.pauli.PauliChannel;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.CliffordRecognizer;
import dev.quoin.stabilizer.internal.ErrorMechanism;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Writes a circuit as a program for Pauli frames. Each classical bit is followed to the latest result that it holds. */
public final class BytecodeCompiler {
    private final Bytecode.Writer code = new Bytecode.Writer();
    private final CliffordRecognizer cliffords;
    private final long[] latest;
    private final IdentityHashMap<Channel, PauliChannel> mixtures = new IdentityHashMap<>();

    private BytecodeCompiler(Circuit circuit, CliffordRecognizer cliffords) {
        this.cliffords = cliffords;
        latest = new long[circuit.bits()];
        // Result 0 is the zero that every bit starts as.
        code.add(Bytecode.CLEAR, 0);
        code.add(Bytecode.RECORD, 0);
    }

    /** Whether all shots differ only by Paulis: there are no loops, and conditions hold nothing but Pauli gates. */
    public static boolean fits(Circuit circuit) {
        return circuit.operations().stream()
                .allMatch(operation -> operation.bodies().isEmpty() || isFeedback(operation));
    }

    private static boolean isFeedback(Operation operation) {
        return operation instanceof Operation.If
                ? operation.bodies().stream().flatMap(List::stream).allMatch(BytecodeCompiler::isFeedback)
                : pauli(operation) >= 0;
    }

    /** The index of the Pauli product that a Clifford gate is, up to phase, or −1. */
    private static int pauli(Operation operation) {
        if (!(operation instanceof Operation.Apply apply) || apply.qubits().size() > 2) {
            return -1;
        }
        Matrix matrix = apply.gate().matrix();
        return IntStream.range(0, matrix.size() * matrix.size())
                .filter(code -> PauliMatrices.coefficient(matrix, PauliString.ofIndex(code))
                                .abs()
                        > 0.9)
                .findFirst()
                .orElse(-1);
    }

    /** The program's detectors are the circuit's outcome bits. */
    static Bytecode of(Circuit circuit, CliffordRecognizer cliffords) {
        BytecodeCompiler writer = new BytecodeCompiler(circuit, cliffords);
        circuit.operations().forEach(writer::add);
        OutcomeKeys.bits(circuit).forEach(bit -> {
            writer.load(Expr.bits(bit));
            writer.code.add(Bytecode.DETECT, 0);
        });
        return writer.code.buildCompact();
    }

    private void add(Operation operation) {
        if (operation instanceof Operation.Apply gate) {
            cliffords.emit(gate, code);
        } else if (operation instanceof Operation.Measure measure) {
            latest[measure.bit()] = code.results();
            code.add(Bytecode.MEASURE, measure.qubit());
        } else if (operation instanceof Operation.Reset reset) {
            code.add(Bytecode.RESET, reset.qubit());
        } else if (operation instanceof Operation.Noise noise) {
            noise(
                    mixtures.computeIfAbsent(
                                    noise.channel(),
                                    channel -> PauliChannel.of(channel).orElseThrow())
                            .probabilities(),
                    noise.qubits());
        } else if (operation instanceof Operation.ReadoutError error) {
            load(Expr.bits(error.bit()));
            latest[error.bit()] = code.results();
            code.add(Bytecode.RECORD, 0);
            code.add(Bytecode.MISREAD, 1, 0, new ErrorMechanism(error.zeroToOne()));
            code.add(Bytecode.MISREAD, 2, 0, new ErrorMechanism(error.oneToZero()));
        } else if (operation instanceof Operation.Assign assign) {
            long first = code.results();
            for (int bit : assign.target().indices()) {
                compute(assign.bitsRead(), bits -> {
                    assign.target().write(assign.value().given(bits), bits);
                    return bits.get(bit);
                });
                code.add(Bytecode.RECORD, 0);
            }
            for (int bit : assign.target().indices()) {
                latest[bit] = first++;
            }
        } else if (operation instanceof Operation.If choice) {
            feedback(choice.then(), choice.condition());
            feedback(choice.otherwise(), choice.condition().not());
        }
    }

    private void feedback(List<Operation> body, Expr condition) {
        boolean loaded = false;
        for (Operation operation : body) {
            if (operation instanceof Operation.If inner) {
                feedback(inner.then(), condition.and(inner.condition()));
                feedback(inner.otherwise(), condition.and(inner.condition().not()));
            } else {
                if (!loaded) {
                    load(condition);
                }
                flagged(pauli(operation), operation.qubits());
            }
            loaded = !(operation instanceof Operation.If);
        }
    }

    private void flagged(int pauli, List<Integer> qubits) {
        for (int k = 0; k < qubits.size(); k++) {
            code.add(Bytecode.FEEDBACK, qubits.get(k), qubits.get(k), (pauli >> (2 * k)) & 3);
        }
    }

    private void noise(double[] weights, List<Integer> qubits) {
        weights[0] = 0;
        if (qubits.size() <= 2) {
            code.add(Bytecode.NOISE, qubits.get(0), qubits.get(qubits.size() - 1), new ErrorMechanism(weights));
            return;
        }
        double left = 1;
        int chained = 0;
        for (int pauli = 1; pauli < weights.length; pauli++) {
            if (weights[pauli] > 0) {
                code.add(
                        Bytecode.COIN, chained, 0, new ErrorMechanism(weights[pauli] / Math.max(left, weights[pauli])));
                flagged(pauli, qubits);
                left -= weights[pauli];
                chained = 1;
            }
        }
    }

    private void load(Expr condition) {
        List<Integer> parity = new ArrayList<>();
        if (isParity(condition, parity)) {
            code.add(Bytecode.CLEAR, 0);
            parity.forEach(bit -> code.add(Bytecode.PARITY, lookback(bit)));
        } else {
            compute(
                    new Operation.If(condition, List.of(), List.of()).bitsRead(),
                    bits -> condition.given(bits).isTrue());
        }
    }

    private static boolean isParity(Expr expression, List<Integer> bits) {
        return expression instanceof Expr.Bits read
                ? read.indices().size() == 1 && bits.addAll(read.indices())
                : expression instanceof Expr.Call call
                        && call.operator() == Operator.BIT_XOR
                        && call.operands().stream().allMatch(operand -> isParity(operand, bits));
    }

    private int lookback(int bit) {
        return (int) (code.results() - latest[bit]);
    }

    private void compute(Set<Integer> read, Predicate<BitSet> test) {
        List<Integer> inputs = List.copyOf(read);
        code.compute(new Bytecode.Test(inputs.stream().map(this::lookback).toList(), values -> {
            BitSet bits = new BitSet();
            values.stream().forEach(i -> bits.set(inputs.get(i)));
            return test.test(bits);
        }));
    }
}
