package dev.quoin.qasm.internal.write;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.RegisterCases;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Rewrites a circuit with only what OpenQASM 2 has: no modifiers, and one operation under each {@code if (c == n)}. */
public final class Qasm2Lowering {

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

    private Qasm2Lowering(Circuit circuit) {
        this.circuit = circuit;
    }

    /** The circuit in what OpenQASM 2 has, or a refusal that says what that lacks. */
    public static Circuit lower(Circuit circuit) {
        if (!circuit.parameters().isEmpty()) {
            throw lacks("parameters such as '" + circuit.parameters().first() + "'; bind them or");
        }
        if (circuit.classicalRegisters().stream().anyMatch(register -> register.kind() != Register.Kind.BITS)) {
            throw lacks("variables outside the outcome;");
        }
        Qasm2Lowering lowering = new Qasm2Lowering(circuit);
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
        } else if (operation instanceof Operation.Barrier && operation.qubits().isEmpty()) {
            return List.of();
        } else if (!(operation instanceof Operation.Apply apply) || isPlain(apply.gate())) {
            return List.of(operation);
        }
        List<Operation> parts = new ArrayList<>();
        Decomposer decomposer = new Decomposer(new BitSet(), Decomposer.Goal.FEWEST_CX, gate -> true);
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
                || !gate.expressions().stream().allMatch(Qasm2Lowering::isPlain)) {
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
                        && call.operands().stream().allMatch(Qasm2Lowering::isPlain));
    }

    /** Tests for each value of the one register that the conditions read. */
    private void addChoice(Operation.If choice) {
        Set<Integer> read = choice.bitsRead();
        List<Register> registers = circuit.classicalRegisters().stream()
                .filter(each -> each.indices().stream().anyMatch(read::contains))
                .toList();
        if (registers.isEmpty()) {
            (choice.condition().isTrue() ? choice.then() : choice.otherwise()).forEach(this::add);
            return;
        } else if (registers.size() > 1) {
            throw lacks("conditions on several registers;");
        }
        Expr.Bits bits = registers.get(0).value();
        Map<Expr, List<Operation>> bodies = RegisterCases.of(choice, bits)
                .orElseThrow(() -> lacks(
                        Collections.disjoint(choice.bitsWritten(), read)
                                ? "conditions but 'register == number' on more than " + RegisterCases.MAX_FREE_BITS
                                        + " bits;"
                                : "blocks that change their own condition;"));
        List<Operation> guarded = new ArrayList<>();
        for (Map.Entry<Expr, List<Operation>> body : bodies.entrySet()) {
            Expr value = body.getKey();
            for (Operation operation : body.getValue().stream()
                    .flatMap(each -> simple(each).stream())
                    .toList()) {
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
}
