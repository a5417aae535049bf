package dev.quoin.qasm.internal.eval;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.ToolGates;
import dev.quoin.qasm.internal.eval.Value.Qubits;
import dev.quoin.qasm.internal.syntax.Node;
import dev.quoin.qasm.internal.syntax.Statement;
import dev.quoin.qasm.internal.syntax.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies gates, resets, barriers and delays. */
final class GateStatements {
    /** What hqslib1_dev.inc has for keeping qubits together or in order. They act as barriers. */
    private static final Pattern PYTKET_BARRIER = Pattern.compile("(order|group)\\d+");

    /** The opaque gates that stand for delays. */
    final Map<String, Operation.Delay.Unit> delays = new HashMap<>();

    /** The qubits of the gate that is being defined, if one is. */
    @Nullable
    List<Integer> gateQubits;

    private final CircuitAssembler assembler;
    private final Evaluator evaluator;
    private final GateLibrary library;

    GateStatements(CircuitAssembler assembler, Evaluator evaluator, GateLibrary library) {
        this.assembler = assembler;
        this.evaluator = evaluator;
        this.library = library;
    }

    void call(Statement.GateCall call) {
        Token name = call.at();
        if (!library.has(name.text()) && callSpecial(call)) {
            return;
        }
        List<Expr> angles = angles(call, library.find(name));
        Operation.Delay.Unit unit = delays.get(name.text());
        if (unit != null) {
            qubits(call.operands())
                    .forEach(qubit -> assembler.emit(
                            new Operation.Delay(qubit, angles.get(0).value(), unit)));
            return;
        }
        Gate gate = library.find(name).make().apply(angles);
        for (int i = call.modifiers().size() - 1; i >= 0; i--) {
            gate = modify(gate, call.modifiers().get(i));
        }
        broadcast(gate, call);
    }

    /** The gate of a name that has just been called, unless it stood for something else. */
    ToolGates.@Nullable Maker ordinaryGate(Token name) {
        return delays.containsKey(name.text()) || !library.knows(name.text()) ? null : library.find(name);
    }

    List<Expr> angles(Statement.GateCall call, ToolGates.Maker maker) {
        Expr[] angles = new Expr[call.arguments().size()];
        if (angles.length < maker.fewest() || angles.length > maker.most()) {
            throw call.at()
                    .error(
                            "'" + call.at().text() + "' takes " + maker.most() + " parameter(s), but was given "
                                    + angles.length,
                            "parameters go in parentheses after the name, and qubits after those");
        }
        evaluator.realsOnly = library.version() == Qasm.Version.V2;
        for (int i = 0; i < angles.length; i++) {
            angles[i] = evaluator.real(call.arguments().get(i));
        }
        evaluator.realsOnly = false;
        return List.of(angles);
    }

    /** What a dialect writes like a gate, though it is none. False if this is not such a thing. */
    private boolean callSpecial(Statement.GateCall call) {
        Token name = call.at();
        boolean pytket = library.dialect() == Qasm.Dialect.PYTKET;
        List<Node> arguments = call.arguments();
        if (!call.modifiers().isEmpty()) {
            return false;
        } else if (pytket && PYTKET_BARRIER.matcher(name.text()).matches()) {
            assembler.emit(new Operation.Barrier(qubits(call.operands())));
        } else if (pytket && name.is("sleep") && arguments.size() == 1) {
            qubits(call.operands())
                    .forEach(qubit -> assembler.emit(new Operation.Delay(
                            qubit, evaluator.real(arguments.get(0)).value(), Operation.Delay.Unit.SECONDS)));
        } else if (library.allowsBraket()
                && name.is("measure_ff")
                && arguments.size() == 1
                && qubits(call.operands()).size() == 1) {
            assembler.emit(new Operation.Measure(
                    qubits(call.operands()).get(0),
                    feedback(name, arguments.get(0)).indices().get(0)));
        } else if (library.allowsBraket() && name.is("cc_prx") && arguments.size() == 3) {
            Gate gate = GateType.PRX.gate(evaluator.real(arguments.get(0)), evaluator.real(arguments.get(1)));
            assembler.emit(new Operation.If(
                    feedback(name, arguments.get(2)), assembler.capture(() -> broadcast(gate, call)), List.of()));
        } else {
            return false;
        }
        return true;
    }

    /** The bit that IQM's feed-forward on Braket knows by a key. It is no part of the outcome. */
    private Expr.Bits feedback(Token at, Node key) {
        Token name = new Token(Token.Kind.NAME, "feedback", at.source(), 0);
        return assembler.scratch(
                new CircuitAssembler.Key(name, "_" + evaluator.integer(key, "a feedback key"), List.of()), Type.BOOL);
    }

    private Gate modify(Gate gate, Statement.Modifier modifier) {
        Node argument = modifier.argument();
        if (modifier.at().is("inv")) {
            return gate.power(-1);
        } else if (modifier.at().is("pow")) {
            return gate.power(evaluator.real(requireNonNull(argument)));
        }
        return gate.controlled(Collections.nCopies(
                argument == null ? 1 : evaluator.size(argument), modifier.at().is("ctrl")));
    }

    Qubits operand(Node node) {
        if (gateQubits != null && node.at().kind() == Token.Kind.PHYSICAL_QUBIT) {
            throw node.at().error("a gate's body cannot name a physical qubit", "make it one of the gate's arguments");
        }
        return evaluator.qubits(node);
    }

    private void broadcast(Gate gate, Statement.GateCall call) {
        List<Qubits> operands = new ArrayList<>(call.operands().size());
        int rounds = 0;
        for (Node node : call.operands()) {
            Qubits operand = operand(node);
            operands.add(operand);
            rounds = rounds == 0 && !operand.single() ? operand.indices().size() : rounds;
        }
        if (gate.is(GateType.GPHASE)) {
            assembler.emit(gate.on());
            return;
        } else if (operands.size() != gate.qubits()) {
            throw call.at()
                    .error(
                            "'" + gate.name() + "' acts on " + gate.qubits() + " qubit(s), but was given "
                                    + operands.size(),
                            "list one qubit or register for each, controls first");
        }
        for (int round = 0; round < Math.max(1, rounds); round++) {
            List<Integer> qubits = new ArrayList<>(operands.size());
            for (int i = 0; i < operands.size(); i++) {
                Qubits operand = operands.get(i);
                Token at = call.operands().get(i).at();
                if (!operand.single() && operand.indices().size() != rounds) {
                    throw at.error(
                            "the registers of one gate must have the same size, but have " + rounds + " and "
                                    + operand.indices().size() + " qubits",
                            "use registers of equal size, or name single qubits");
                }
                Integer qubit = operand.indices().get(operand.single() ? 0 : round);
                if (qubits.contains(qubit)) {
                    throw at.error(
                            "'" + gate.name() + "' is given the same qubit twice", "a gate's qubits must all differ");
                }
                qubits.add(qubit);
            }
            assembler.emit(gate, qubits);
        }
    }

    /** With no operands, all of them. */
    List<Integer> qubits(List<Node> operands) {
        if (operands.isEmpty()) {
            return gateQubits == null ? assembler.allQubits() : gateQubits;
        }
        return operands.stream()
                .flatMap(node -> operand(node).indices().stream())
                .toList();
    }

    void onQubits(Statement.OnQubits statement) {
        Token at = statement.at();
        List<Integer> qubits = qubits(statement.operands());
        if (at.is("barrier")) {
            assembler.emit(new Operation.Barrier(qubits));
        } else if (at.is("reset")) {
            if (statement.operands().isEmpty()) {
                throw at.error("'reset' needs a qubit", "name a qubit or a register");
            }
            qubits.forEach(qubit -> assembler.emit(new Operation.Reset(qubit)));
        } else if (statement.duration() != null) {
            Value.Scalar duration = Casts.cast(evaluator.scalar(statement.duration()), Type.SECONDS);
            var unit = duration.type().equals(Type.SECONDS) ? Operation.Delay.Unit.SECONDS : Operation.Delay.Unit.DT;
            if (duration.type().equals(Type.STRETCH)) {
                // It may take no time, but gates still cannot move across it.
                assembler.emit(new Operation.Barrier(qubits));
                return;
            } else if (qubits.size() > 1) { // A delay on several qubits starts on all of them at once.
                assembler.emit(new Operation.Barrier(qubits));
            }
            qubits.forEach(qubit ->
                    assembler.emit(new Operation.Delay(qubit, duration.expr().value(), unit)));
        }
    }
}
