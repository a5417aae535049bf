package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.StandardLibrary;
import dev.quoin.qasm.internal.ToolGates.Maker;
import dev.quoin.qasm.internal.syntax.Statement;
import dev.quoin.qasm.internal.syntax.Token;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns a gate's definition into a gate. */
final class GateDefiner {
    private final CircuitAssembler assembler;
    private final Evaluator evaluator;
    private final GateLibrary library;
    private final GateStatements calls;

    GateDefiner(CircuitAssembler assembler, Evaluator evaluator, GateLibrary library, GateStatements calls) {
        this.assembler = assembler;
        this.evaluator = evaluator;
        this.library = library;
        this.calls = calls;
    }

    void define(Statement.GateDefinition statement, Consumer<Statement.Block> execute) {
        Token name = statement.at();
        Statement.Block body = statement.body();
        if (body != null
                || !library.isFromLibrary(name.text(), statement.parameters().size())) {
            library.define(
                    name,
                    body == null ? opaque(statement) : withBody(statement, body, execute),
                    warning -> assembler.warn(name, warning));
        }
    }

    private Maker opaque(Statement.GateDefinition statement) {
        String name = statement.at().text();
        int count = statement.parameters().size();
        Operation.Delay.Unit unit = StandardLibrary.DELAYS.get(name);
        if (unit != null && count == 1 && statement.qubits().size() == 1) {
            calls.delays.put(name, unit);
        }
        return new Maker(count, count, angles -> {
            throw new QuoinException("'" + name + "' is opaque, so what it does is unknown; define it with 'gate'");
        });
    }

    private Maker withBody(
            Statement.GateDefinition statement, Statement.Block block, Consumer<Statement.Block> execute) {
        Token at = statement.at();
        Scope scope = new Scope(evaluator.scope, true);
        List<String> formals = statement.parameters().stream().map(Token::text).toList();
        statement
                .parameters()
                .forEach(formal -> scope.declare(formal, Operators.plain(Expr.parameter(formal.text())), false));
        List<Integer> qubits =
                IntStream.range(0, statement.qubits().size()).boxed().toList();
        qubits.forEach(i -> scope.declare(statement.qubits().get(i), new Value.Qubits(List.of(i), true), false));
        requireGatesOnly(block);
        calls.gateQubits = qubits;
        List<Operation> operations = evaluator.inside(scope, () -> assembler.capture(() -> execute.accept(block)));
        calls.gateQubits = null;
        Circuit body = Circuit.builder(qubits.size()).addAll(operations).build();
        String name = statement.directives().name(at);
        Optional<Matrix> matrix = statement.directives().matrix();
        if (matrix.isPresent()) {
            if (!formals.isEmpty() || !Angles.equalUpToPhase(matrix.get(), body.matrix(), 1e-8)) {
                throw at.error(
                        "the body of '" + at.text() + "' differs from the matrix in the comment above it",
                        "remove the comment");
            }
            Gate unitary = Gate.of(name, matrix.get());
            return new Maker(0, 0, angles -> unitary);
        }
        Function<List<Expr>, Gate.Defined> defined = angles -> new Gate.Defined(name, formals, body, angles);
        if (qubits.isEmpty()) {
            // Qiskit leaves the body of its global phase empty.
            return name.equals("global_phase") && formals.size() == 1 && operations.isEmpty()
                    ? Maker.of(GateType.GPHASE)
                    : new Maker(formals.size(), formals.size(), angles -> phaseOf(defined.apply(angles)));
        }
        Gate.Defined general =
                defined.apply(formals.stream().map(Expr::parameter).toList());
        return GateType.named(name)
                .filter(type -> isDefinitionOf(type, general))
                .map(Maker::of)
                .orElse(new Maker(formals.size(), formals.size(), defined::apply));
    }

    private static Gate phaseOf(Gate.Defined onNoQubits) {
        return GateType.GPHASE.gate(onNoQubits.boundBody().inline().operations().stream()
                .filter(Operation.Apply.class::isInstance)
                .map(phase -> ((Operation.Apply) phase).gate())
                .map(phase -> phase.isConstant()
                        ? Expr.of(phase.matrix().get(0, 0).arg())
                        : phase.expressions().stream().reduce(Expr::times).orElseThrow())
                .reduce(Expr.of(0), Expr::plus));
    }

    /** Recognises how the writer defines a table gate that the standard library lacks. */
    private boolean isDefinitionOf(GateType type, Gate.Defined gate) {
        if (type.angles() != gate.arguments().size() || type.qubits() != gate.qubits()) {
            return false;
        }
        return new Gate.Standard(type, gate.arguments())
                .definition()
                .filter(body -> body.operations().stream()
                        .filter(operation -> library.version() == Qasm.Version.V3
                                || !operation.qubits().isEmpty())
                        .toList()
                        .equals(gate.body().operations()))
                .isPresent();
    }

    private static void requireGatesOnly(Statement statement) {
        if (statement instanceof Statement.Block block) {
            block.statements().forEach(GateDefiner::requireGatesOnly);
        } else if (statement instanceof Statement.Box box) {
            requireGatesOnly(box.body());
        } else if (statement instanceof Statement.For loop) {
            requireGatesOnly(loop.body());
        } else if (!(statement instanceof Statement.GateCall
                || statement instanceof Statement.Pragma
                || statement instanceof Statement.Unitary
                || (statement instanceof Statement.OnQubits && !statement.at().is("reset")))) {
            throw statement
                    .at()
                    .error(
                            "a gate's body can hold only gates, barriers and 'for' loops",
                            "use a 'def' subroutine for anything else");
        }
    }
}
