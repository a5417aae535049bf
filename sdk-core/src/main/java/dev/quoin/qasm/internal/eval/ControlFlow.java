package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.qasm.internal.syntax.Node;
import dev.quoin.qasm.internal.syntax.Statement;
import dev.quoin.qasm.internal.syntax.Token;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Conditions and loops. What is known while reading is unrolled, and the rest becomes run-time control flow. */
final class ControlFlow {
    /** The innermost loop's ways out. */
    record Loop(Completion.Exit leave, Completion.Exit next) {}

    private final CircuitAssembler assembler;
    private final VariableStore memory;
    private final Evaluator evaluator;
    private final Declarations declarations;
    private final Function<Statement, Completion> execute;

    private final ToDoubleFunction<Statement> steps;

    @Nullable
    Loop loop;

    ControlFlow(
            CircuitAssembler assembler,
            VariableStore memory,
            Evaluator evaluator,
            Declarations declarations,
            Function<Statement, Completion> execute,
            ToDoubleFunction<Statement> steps) {
        this.steps = steps;
        this.assembler = assembler;
        this.memory = memory;
        this.evaluator = evaluator;
        this.declarations = declarations;
        this.execute = execute;
    }

    private record Captured(List<Operation> operations, Completion flow) {}

    private Captured capture(Supplier<Completion> body) {
        List<Completion> flow = new ArrayList<>();
        List<Operation> operations = assembler.capture(() -> flow.add(body.get()));
        return new Captured(operations, flow.get(0).uncertain());
    }

    /** Goes on with {@code next}, in those runs where nothing so far has jumped past it. */
    Completion proceed(Completion soFar, Supplier<Completion> next) {
        if (soFar.taken() != null) {
            return soFar;
        } else if (soFar.possible().isEmpty()) {
            return next.get();
        }
        Captured guarded = capture(next);
        if (!guarded.operations.isEmpty()) {
            assembler.emit(new Operation.If(soFar.notJumped(), guarded.operations, List.of()));
        }
        return soFar.then(guarded.flow);
    }

    Completion block(Statement.Block block) {
        return evaluator.inside(new Scope(evaluator.scope, false), () -> {
            Completion flow = Completion.ON;
            for (Statement statement : block.statements()) {
                flow = proceed(flow, () -> execute.apply(statement));
            }
            return flow;
        });
    }

    /** A box is kept apart from its neighbours by barriers. */
    Completion box(Statement.Box box) {
        if (box.duration() != null) {
            Casts.cast(evaluator.scalar(box.duration()), Type.SECONDS);
            assembler.warn(box.at(), "this box is kept apart from its neighbours, but is not padded to its duration");
        }
        assembler.emit(new Operation.Barrier(assembler.allQubits()));
        Completion flow = block(box.body());
        assembler.emit(new Operation.Barrier(assembler.allQubits()));
        return flow;
    }

    /** A barrier after each gate keeps every compiler from merging or cancelling it. */
    Completion verbatim(Statement.Verbatim verbatim) {
        List<Completion> flow = new ArrayList<>();
        Set<Integer> fenced = new HashSet<>();
        for (Operation operation : assembler.collect(() -> flow.add(block(verbatim.body())))) {
            List<Integer> first =
                    operation.qubits().stream().filter(fenced::add).toList();
            if (!first.isEmpty()) {
                assembler.emit(new Operation.Barrier(first));
            }
            assembler.emit(operation);
            if (operation instanceof Operation.Apply && !operation.qubits().isEmpty()) {
                assembler.emit(new Operation.Barrier(operation.qubits()));
            }
        }
        return flow.get(0);
    }

    Completion choose(Statement.If statement) {
        return choose(
                evaluator.scalar(statement.condition()).expr(),
                () -> block(statement.then()),
                () -> block(statement.otherwise()));
    }

    private Completion choose(Expr condition, Supplier<Completion> then, Supplier<Completion> otherwise) {
        if (condition.isConstant()) {
            return (condition.isTrue() ? then : otherwise).get();
        }
        Captured first = capture(then);
        Captured second = capture(otherwise);
        assembler.emit(new Operation.If(condition, first.operations, second.operations));
        return first.flow.then(second.flow);
    }

    Completion choose(Statement.Switch statement) {
        Set<BigInteger> seen = new HashSet<>();
        statement.cases().stream().flatMap(each -> each.labels().stream()).forEach(label -> {
            if (!seen.add(evaluator.integer(label, "a case"))) {
                throw label.at().error("this case appears twice", "remove one");
            }
        });
        return cases(evaluator.scalar(statement.value()).expr(), statement.cases());
    }

    private Completion cases(Expr value, List<Statement.Case> cases) {
        if (cases.isEmpty()) {
            return Completion.ON;
        }
        Expr matches = cases.get(0).labels().stream()
                .map(label -> Expr.apply(Operator.EQUAL, value, Expr.of(evaluator.integer(label, "a case"))))
                .reduce(Expr::or)
                .orElse(Expr.of(true));
        return choose(matches, () -> block(cases.get(0).body()), () -> cases(value, cases.subList(1, cases.size())));
    }

    private Completion round(Token at, Completion.Exit leave, Statement.Block body) {
        assembler.step();
        Loop outer = loop;
        Completion.Exit next = new Completion.Exit(assembler, at, "_continue");
        loop = new Loop(leave, next);
        Completion flow = block(body);
        loop = outer;
        return next.land(flow);
    }

    Completion repeat(Statement.While statement) {
        Token at = statement.at();
        Completion.Exit leave = new Completion.Exit(assembler, at, "_break");
        CircuitAssembler.Key key = assembler.key(at, "");
        Supplier<Completion> body = () -> round(at, leave, statement.body());
        boolean first = true;
        while (true) {
            Expr holds = evaluator.scalar(statement.condition()).expr();
            if (holds.isConstant() && !holds.isTrue()) {
                return leave.land(Completion.ON);
            } else if (!holds.isConstant() || assembler.isRuntime(key)) {
                return leave.land(runtimeLoop(
                        holds,
                        () -> evaluator.scalar(statement.condition()),
                        body,
                        statement.directives().limit()));
            }
            if (first && StepCount.changesNothing(statement)) {
                assembler.expect(Double.POSITIVE_INFINITY);
            }
            first = false;
            Completion flow = body.get();
            if (!flow.possible().isEmpty() && flow.taken() == null) {
                // Measurements decide when it ends, so it cannot be unrolled; the next reading will know.
                assembler.markRuntime(key);
            }
            if (!flow.equals(Completion.ON)) {
                return leave.land(flow);
            }
        }
    }

    /** A condition that calls a subroutine has operations of its own, and those run again after each round. */
    private Completion runtimeLoop(Expr first, Runnable condition, Supplier<Completion> body, int limit) {
        Captured round = capture(() -> {
            Completion flow = body.get();
            return proceed(flow, () -> {
                condition.run();
                return Completion.ON;
            });
        });
        Expr holds = round.flow.possible().isEmpty()
                ? first
                : first.isConstant()
                        ? round.flow.notJumped()
                        : round.flow.notJumped().and(first);
        assembler.emit(new Operation.While(holds, round.operations, limit));
        return round.flow;
    }

    Completion repeat(Statement.For statement) {
        Completion.Exit leave = new Completion.Exit(assembler, statement.at(), "_break");
        Iterator<? extends Value> values;
        if (statement.values() instanceof Node.Range range) {
            if (range.start() == null || range.end() == null) {
                throw range.at().error("a loop's range needs both ends", "write [start:end] or [start:step:end]");
            }
            BigInteger step = evaluator.step(range);
            Value.Scalar start = evaluator.scalar(range.start());
            Value.Scalar end = evaluator.scalar(range.end());
            if (VariableStore.readsBits(start.expr()) || VariableStore.readsBits(end.expr())) {
                return leave.land(countedLoop(statement, leave, start, step, end));
            }
            BigInteger last = evaluator.integer(range.end(), "a loop's end");
            if (loop == null) {
                assembler.expect(steps.applyAsDouble(statement));
            }
            values = Stream.iterate(
                            evaluator.integer(range.start(), "a loop's start"),
                            i -> i.compareTo(last) * step.signum() <= 0,
                            step::add)
                    .map(i -> Operators.plain(Expr.of(i)))
                    .iterator();
        } else {
            values = elements(statement.values()).iterator();
        }
        Completion flow = Completion.ON;
        while (flow.taken() == null && values.hasNext()) {
            Value value = values.next();
            flow = proceed(flow, () -> roundWith(statement, leave, value));
        }
        return leave.land(flow);
    }

    private List<? extends Value> elements(Node node) {
        Value source = evaluator.evaluate(node);
        if (source instanceof Value.Array array) {
            return array.items();
        } else if (memory.load(source).type().kind() != Type.Kind.BIT) {
            throw node.at()
                    .error(
                            "a loop cannot run over this",
                            "give a range [0:n], a set {1, 2}, an array or a bit register");
        }
        Value.Slice all = evaluator.allBits(source, node.at());
        return all.positions().stream()
                .map(position -> new Value.Slice(all.variable(), List.of(position), true))
                .toList();
    }

    private Completion roundWith(Statement.For statement, Completion.Exit leave, Value value) {
        Scope scope = new Scope(evaluator.scope, false);
        Type type = statement.type() == null ? memory.load(value).type() : evaluator.type(statement.type());
        scope.declare(statement.at(), declarations.copy(statement.at(), type, value), false);
        return evaluator.inside(scope, () -> round(statement.at(), leave, statement.body()));
    }

    /** A range whose ends come from measurements. */
    private Completion countedLoop(
            Statement.For statement, Completion.Exit leave, Value.Scalar start, BigInteger step, Value.Scalar end) {
        Token at = statement.at();
        Value counter = memory.view(at, Type.INT, assembler.scratch(assembler.key(at, "_counter"), Type.INT));
        Value last = memory.view(at, Type.INT, assembler.scratch(assembler.key(at, "_last"), Type.INT));
        memory.store(counter, start);
        memory.store(last, end);
        Expr holds = Operators.binary(step.signum() > 0 ? "<=" : ">=", memory.load(counter), memory.load(last))
                .expr();
        return runtimeLoop(
                holds,
                () -> {},
                () -> {
                    Completion flow = roundWith(statement, leave, counter);
                    memory.store(
                            counter, Operators.plain(memory.load(counter).expr().plus(Expr.of(step))));
                    return flow;
                },
                Operation.While.DEFAULT_LIMIT);
    }
}
