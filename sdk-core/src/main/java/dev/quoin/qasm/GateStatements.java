package dev.quoin.qasm;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.decompose.Angles;
import dev.quoin.internal.text.Spelling;
import dev.quoin.qasm.Value.Qubits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Defines gates, and applies gates, resets, barriers and delays. */
final class GateStatements {
    /** A gate that can be called; {@code declared} is null for the language's and the libraries' own. */
    private record Entry(@Nullable Token declared, int parameters, Function<List<Expr>, Gate> make) {}

    private final Program program;
    private final Evaluator evaluator;
    private final Map<String, Entry> gates = new HashMap<>();
    private final Map<String, Operation.Delay.Unit> delays = new HashMap<>();
    private Qasm.Version version = Qasm.Version.V3;
    private @Nullable List<Integer> gateQubits;

    GateStatements(Program program, Evaluator evaluator) {
        this.program = program;
        this.evaluator = evaluator;
    }

    void useVersion(Qasm.Version version) {
        this.version = version;
        gates.put("U", standard(null, version == Qasm.Version.V2 ? GateType.U : GateType.BUILTIN_U));
        gates.putIfAbsent(
                version == Qasm.Version.V2 ? "CX" : "gphase",
                standard(null, version == Qasm.Version.V2 ? GateType.CX : GateType.GPHASE));
    }

    private static Entry standard(@Nullable Token declared, GateType type) {
        return new Entry(
                declared, type.angles(), angles -> angles.isEmpty() ? type.gate() : new Gate.Standard(type, angles));
    }

    boolean has(String name) {
        return gates.containsKey(name);
    }

    void includeLibrary(Token file) {
        for (String name : new TreeSet<>(Library.gates(file.text()))) {
            Entry earlier = gates.put(name, standard(null, Library.type(name)));
            if (earlier != null && earlier.declared != null) {
                throw file.error(
                        file.text() + " defines '" + name + "', as line " + earlier.declared.line() + " does",
                        "rename that gate");
            }
        }
    }

    void define(Statement.GateDefinition statement, Consumer<Statement.Block> execute) {
        Token name = statement.at();
        Entry entry = statement.body() == null ? opaque(statement) : withBody(statement, statement.body(), execute);
        Entry earlier = gates.get(name.text());
        if (earlier == null) {
            gates.put(name.text(), entry);
        } else if (earlier.declared != null) {
            throw name.error(
                    "gate '" + name.text() + "' is already defined, on line " + earlier.declared.line(),
                    "choose another name");
        } else if (version != Qasm.Version.V2
                || !Library.QELIB1_EXTENSIONS.contains(name.text())
                || !agree(earlier, entry)) {
            throw name.error(
                    "gate '" + name.text() + "' is already defined by the language or an included library",
                    "remove this definition, or choose another name");
        }
    }

    private static boolean agree(Entry library, Entry own) {
        List<Expr> angles = IntStream.range(0, library.parameters)
                .mapToObj(i -> Expr.of(0.37 + 1.13 * i))
                .toList();
        return own.parameters == library.parameters
                && own.make.apply(angles).qubits() == library.make.apply(angles).qubits()
                && Angles.equalUpToPhase(
                        library.make.apply(angles).matrix(),
                        own.make.apply(angles).matrix(),
                        1e-12);
    }

    private Entry opaque(Statement.GateDefinition statement) {
        String name = statement.at().text();
        Operation.Delay.Unit unit = Library.DELAYS.get(name);
        if (unit != null
                && statement.parameters().size() == 1
                && statement.qubits().size() == 1) {
            delays.put(name, unit);
        }
        return new Entry(statement.at(), statement.parameters().size(), angles -> {
            throw new QuoinException("'" + name + "' is opaque, so what it does is unknown; define it with 'gate'");
        });
    }

    private Entry withBody(
            Statement.GateDefinition statement, Statement.Block block, Consumer<Statement.Block> execute) {
        Token at = statement.at();
        Scope scope = new Scope(evaluator.scope, true);
        List<String> formals = statement.parameters().stream().map(Token::text).toList();
        statement
                .parameters()
                .forEach(formal -> scope.declare(formal, Operators.plain(Expr.parameter(formal.text())), false));
        gateQubits = IntStream.range(0, statement.qubits().size()).boxed().toList();
        gateQubits.forEach(i -> scope.declare(statement.qubits().get(i), new Qubits(List.of(i), true), false));
        requireGatesOnly(block);
        List<Operation> operations = evaluator.inside(scope, () -> program.capture(() -> execute.accept(block)));
        gateQubits = null;
        Circuit body =
                Circuit.builder(statement.qubits().size()).addAll(operations).build();
        String name = statement.directives().name(at);
        Optional<Matrix> matrix = statement.directives().matrix();
        if (matrix.isPresent()) {
            if (!formals.isEmpty() || !Angles.equalUpToPhase(matrix.get(), body.matrix(), 1e-8)) {
                throw at.error(
                        "the body of '" + at.text() + "' differs from the matrix in the comment above it",
                        "remove the comment");
            }
            Gate unitary = Gate.of(name, matrix.get());
            return new Entry(at, 0, angles -> unitary);
        }
        Gate.Defined general = new Gate.Defined(
                name, formals, body, formals.stream().map(Expr::parameter).toList());
        return GateType.named(name)
                .filter(type -> isDefinitionOf(type, general))
                .map(type -> standard(at, type))
                .orElse(new Entry(at, formals.size(), angles -> new Gate.Defined(name, formals, body, angles)));
    }

    /** Recognises how the writer spells out a table gate that the standard library lacks. */
    private boolean isDefinitionOf(GateType type, Gate.Defined gate) {
        if (type.angles() != gate.arguments().size() || type.qubits() != gate.qubits()) {
            return false;
        }
        return new Gate.Standard(type, gate.arguments())
                .definition()
                .filter(body -> body.operations().stream()
                        .filter(operation -> version == Qasm.Version.V3
                                || !operation.qubits().isEmpty())
                        .toList()
                        .equals(gate.body().operations()))
                .isPresent();
    }

    private static void requireGatesOnly(Statement statement) {
        if (statement instanceof Statement.Block block) {
            block.statements().forEach(GateStatements::requireGatesOnly);
        } else if (statement instanceof Statement.For loop) {
            requireGatesOnly(loop.body());
        } else if (!(statement instanceof Statement.GateCall
                || statement instanceof Statement.Pragma
                || (statement instanceof Statement.OnQubits && !statement.at().is("reset")))) {
            throw statement
                    .at()
                    .error(
                            "a gate's body can hold only gates, barriers and 'for' loops",
                            "use a 'def' subroutine for anything else");
        }
    }

    void call(Statement.GateCall call) {
        Token name = call.at();
        Entry entry = gates.get(name.text());
        if (entry == null) {
            String file = Library.file(version);
            throw name.error(
                    "there is no gate '" + name.text() + "'",
                    Library.gates(file).contains(name.text())
                            ? "add include \"" + file + "\"; at the top"
                            : Spelling.suggest(name.text(), gates.keySet(), "define it with 'gate' before this line"));
        } else if (entry.parameters != call.arguments().size()) {
            throw name.error(
                    "'" + name.text() + "' takes " + entry.parameters + " parameter(s), but was given "
                            + call.arguments().size(),
                    "parameters go in parentheses after the name, and qubits after those");
        }
        evaluator.realsOnly = version == Qasm.Version.V2;
        List<Expr> angles = call.arguments().stream()
                .map(argument -> Casts.real(evaluator.scalar(argument)))
                .toList();
        evaluator.realsOnly = false;
        Operation.Delay.Unit unit = delays.get(name.text());
        if (unit != null) {
            qubits(call.operands())
                    .forEach(qubit -> program.emit(
                            new Operation.Delay(qubit, angles.get(0).value(), unit)));
            return;
        }
        Gate gate = entry.make.apply(angles);
        for (int i = call.modifiers().size() - 1; i >= 0; i--) {
            gate = modify(gate, call.modifiers().get(i));
        }
        broadcast(gate, call);
    }

    private Gate modify(Gate gate, Statement.Modifier modifier) {
        Node argument = modifier.argument();
        if (modifier.at().is("inv")) {
            return gate.power(-1);
        } else if (modifier.at().is("pow")) {
            return gate.power(Casts.real(evaluator.scalar(requireNonNull(argument))));
        }
        return gate.controlled(Collections.nCopies(
                argument == null ? 1 : evaluator.size(argument), modifier.at().is("ctrl")));
    }

    private Qubits operand(Node node) {
        if (gateQubits != null && node.at().kind() == Token.Kind.PHYSICAL_QUBIT) {
            throw node.at().error("a gate's body cannot name a physical qubit", "make it one of the gate's arguments");
        }
        return evaluator.qubits(node);
    }

    private void broadcast(Gate gate, Statement.GateCall call) {
        List<Qubits> operands = call.operands().stream().map(this::operand).toList();
        if (gate.is(GateType.GPHASE)) {
            program.emit(gate.on());
            return;
        } else if (operands.size() != gate.qubits()) {
            throw call.at()
                    .error(
                            "'" + gate.name() + "' acts on " + gate.qubits() + " qubit(s), but was given "
                                    + operands.size(),
                            "list one qubit or register for each, controls first");
        }
        int rounds = operands.stream()
                .filter(operand -> !operand.single())
                .mapToInt(operand -> operand.indices().size())
                .findFirst()
                .orElse(1);
        for (int round = 0; round < rounds; round++) {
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
            program.emit(new Operation.Apply(gate, qubits));
        }
    }

    private List<Integer> qubits(List<Node> operands) {
        if (operands.isEmpty()) {
            return gateQubits == null ? program.allQubits() : gateQubits;
        }
        return operands.stream()
                .flatMap(node -> operand(node).indices().stream())
                .toList();
    }

    void onQubits(Statement.OnQubits statement) {
        Token at = statement.at();
        List<Integer> qubits = qubits(statement.operands());
        if (at.is("barrier")) {
            program.emit(new Operation.Barrier(qubits));
        } else if (at.is("reset")) {
            if (statement.operands().isEmpty()) {
                throw at.error("'reset' needs a qubit", "name a qubit or a register");
            }
            qubits.forEach(qubit -> program.emit(new Operation.Reset(qubit)));
        } else if (statement.duration() != null) {
            Value.Scalar duration = Casts.cast(evaluator.scalar(statement.duration()), Type.SECONDS);
            var unit = duration.type().equals(Type.SECONDS) ? Operation.Delay.Unit.SECONDS : Operation.Delay.Unit.DT;
            if (qubits.size() > 1) {
                // A delay on several qubits starts on all of them at once.
                program.emit(new Operation.Barrier(qubits));
            }
            qubits.forEach(qubit ->
                    program.emit(new Operation.Delay(qubit, duration.expr().value(), unit)));
        }
    }
}
