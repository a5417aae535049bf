package dev.quoin.qasm;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Rewrites a circuit with only what OpenQASM 2 has: no modifiers, and one operation under each {@code if (c == n)}. */
final class Version2 {
    private static final int MAX_FREE_BITS = 10;
    private static final Set<Operator> OPERATORS = EnumSet.of(
            Operator.ADD,
            Operator.SUBTRACT,
            Operator.MULTIPLY,
            Operator.DIVIDE,
            Operator.POWER,
            Operator.NEGATE,
            Operator.SIN,
            Operator.COS,
            Operator.TAN,
            Operator.EXP,
            Operator.LOG,
            Operator.SQRT);

    private final Circuit circuit;
    private final Map<Circuit, Boolean> plainBodies = new HashMap<>();
    private final List<Operation> out = new ArrayList<>();

    private Version2(Circuit circuit) {
        this.circuit = circuit;
    }

    static Circuit lower(Circuit circuit) {
        if (!circuit.parameters().isEmpty()) {
            throw lacks("parameters such as '" + circuit.parameters().first() + "'; bind them or");
        }
        if (circuit.classicalRegisters().stream().anyMatch(register -> register.kind() != Register.Kind.BITS)) {
            throw lacks("variables outside the outcome;");
        }
        Version2 lowering = new Version2(circuit);
        circuit.operations().forEach(lowering::add);
        return circuit.withOperations(lowering.out);
    }

    private static QuoinException lacks(String what) {
        return new QuoinException("OpenQASM 2 has no " + what + " write OpenQASM 3");
    }

    private void add(Operation operation) {
        if (operation instanceof Operation.If choice) {
            addChoice(choice);
        } else {
            out.addAll(simple(operation));
        }
    }

    private List<Operation> simple(Operation operation) {
        if (operation instanceof Operation.While || operation instanceof Operation.Assign) {
            throw lacks("'" + operation.name() + "';");
        } else if (!operation.bitsRead().isEmpty()) {
            throw lacks("angles that depend on measurements;");
        } else if (!(operation instanceof Operation.Apply apply) || isPlain(apply.gate())) {
            return List.of(operation);
        }
        List<Operation> parts = new ArrayList<>();
        Decomposer decomposer = new Decomposer(new BitSet(), false, gate -> true);
        Circuit.builder(circuit.qubits())
                .add(operation)
                .build()
                .inline()
                .operations()
                .forEach(part -> decomposer.decompose(part, parts));
        return parts;
    }

    private boolean isPlain(Gate gate) {
        if (gate instanceof Gate.Controlled
                || gate instanceof Gate.Power
                || !gate.expressions().stream().allMatch(Version2::isPlain)) {
            return false;
        } else if (gate instanceof Gate.Defined defined && !plainBodies.containsKey(defined.body())) {
            plainBodies.put(
                    defined.body(),
                    defined.body().operations().stream()
                            .allMatch(part -> part instanceof Operation.Apply apply
                                    ? isPlain(apply.gate())
                                    : part instanceof Operation.Barrier));
        }
        return !(gate instanceof Gate.Defined defined) || plainBodies.getOrDefault(defined.body(), false);
    }

    private static boolean isPlain(Expr expression) {
        return !(expression instanceof Expr.Call call)
                || (OPERATORS.contains(call.operator())
                        && call.operands().stream().allMatch(Version2::isPlain));
    }

    /** Tests for each value of the one register that the conditions read. */
    private void addChoice(Operation.If choice) {
        Set<Integer> read = choice.bitsRead();
        List<Register> registers = circuit.classicalRegisters().stream()
                .filter(each -> each.indices().stream().anyMatch(read::contains))
                .toList();
        if (registers.isEmpty()) {
            resolve(List.of(choice), new BitSet(), Set.of()).forEach(this::add);
            return;
        } else if (registers.size() > 1) {
            throw lacks("conditions on several registers;");
        }
        Expr.Bits bits = registers.get(0).value();
        List<Expr> values = candidates(choice, bits);
        List<Operation> guarded = new ArrayList<>();
        for (Expr value : values) {
            BitSet memory = new BitSet();
            bits.write(value, memory);
            for (Operation operation : resolve(List.of(choice), memory, read)) {
                // Neither a barrier nor a phase can be conditional there, and neither changes a result.
                if (operation instanceof Operation.Barrier) {
                    guarded.add(operation);
                } else if (!operation.qubits().isEmpty()) {
                    guarded.add(
                            new Operation.If(Expr.apply(Operator.EQUAL, bits, value), List.of(operation), List.of()));
                }
            }
        }
        if (guarded.stream()
                .limit(Math.max(0, guarded.size() - 1))
                .anyMatch(each -> !Collections.disjoint(each.bitsWritten(), bits.indices()))) {
            throw lacks("blocks that change their own condition;");
        }
        out.addAll(guarded);
    }

    private static List<Expr> candidates(Operation.If choice, Expr.Bits bits) {
        int width = bits.indices().size();
        if (choice.otherwise().isEmpty()
                && choice.condition() instanceof Expr.Call test
                && test.operator() == Operator.EQUAL
                && test.operands().get(0).equals(bits)
                && test.operands().get(1) instanceof Expr.Int value) {
            return value.number().signum() >= 0 && value.number().bitLength() <= width ? List.of(value) : List.of();
        } else if (width > MAX_FREE_BITS) {
            throw lacks("conditions but 'register == number' on more than " + MAX_FREE_BITS + " bits;");
        }
        return IntStream.range(0, 1 << width).mapToObj(Expr::integer).toList();
    }

    /** The operations that run when the bits are {@code memory}. */
    private List<Operation> resolve(List<Operation> operations, BitSet memory, Set<Integer> read) {
        List<Operation> resolved = new ArrayList<>();
        for (Operation operation : operations) {
            if (operation instanceof Operation.If choice) {
                if (resolved.stream().anyMatch(earlier -> !Collections.disjoint(earlier.bitsWritten(), read))) {
                    throw lacks("blocks that change their own condition;");
                }
                resolved.addAll(resolve(
                        choice.condition().given(memory).isTrue() ? choice.then() : choice.otherwise(), memory, read));
            } else {
                resolved.addAll(simple(operation));
            }
        }
        return resolved;
    }
}
