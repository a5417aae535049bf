package dev.quoin.qasm.internal.eval;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.SourceException;
import dev.quoin.internal.util.Expansion;
import dev.quoin.qasm.internal.syntax.Node;
import dev.quoin.qasm.internal.syntax.Statement;
import dev.quoin.qasm.internal.syntax.Token;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts, without expanding it, the fewest steps that a statement takes, so that one that is far too long is refused at
 * once. What cannot be known beforehand counts as nothing.
 */
final class StepCount {
    /** The most rounds that are counted one by one, for loops whose inner ranges depend on them. */
    private static final int MAX_ROUNDS = 200_000;

    private final Evaluator evaluator;
    private final Scope globals;
    private final Map<String, Statement.Subroutine> subroutines;
    private final Map<String, Double> calls = new HashMap<>();
    private final IdentityHashMap<Statement, Summary> summaries = new IdentityHashMap<>();
    private int rounds;

    /** What a statement holds: the names that it declares or may change, those in its loops' ranges, any jump, and any that can end a loop. */
    private record Summary(Set<String> changed, Set<String> inRanges, boolean jumps, boolean leaves) {}

    StepCount(Evaluator evaluator, Map<String, Statement.Subroutine> subroutines) {
        this.evaluator = evaluator;
        this.globals = evaluator.scope;
        this.subroutines = subroutines;
    }

    double of(Statement statement) {
        rounds = 0;
        summaries.clear();
        return count(statement, summary(statement).changed);
    }

    double ofCall(String name) {
        if (!calls.containsKey(name)) {
            // A subroutine that calls itself adds nothing by that.
            calls.put(name, 0.0);
            Statement.Subroutine subroutine = requireNonNull(subroutines.get(name));
            Set<String> unknown = new HashSet<>(summary(subroutine.body()).changed);
            subroutine
                    .parameters()
                    .forEach(parameter -> unknown.add(parameter.at().text()));
            calls.put(name, 1 + evaluator.inside(new Scope(globals, true), () -> count(subroutine.body(), unknown)));
        }
        return requireNonNull(calls.get(name));
    }

    /** Whether a loop's body can neither leave it nor change its condition. */
    static boolean changesNothing(Statement.While loop) {
        Set<String> read = names(loop.condition());
        return !read.contains("")
                && parts(loop.body()).allMatch(part -> !isJump(part) && (read.isEmpty() || !mayChangeVariables(part)));
    }

    /** Through an alias or an array's reference, any assignment or call may change any variable. */
    private static boolean mayChangeVariables(Statement part) {
        return !(part instanceof Statement.Block
                || part instanceof Statement.OnQubits
                || (part instanceof Statement.GateCall call
                        && !call.operands().isEmpty()
                        && Stream.concat(call.arguments().stream(), call.operands().stream())
                                .noneMatch(node -> names(node).contains(""))));
    }

    private static boolean isJump(Statement part) {
        return part instanceof Statement.Jump && !part.at().is("continue");
    }

    private double count(Statement statement, Set<String> unknown) {
        if (statement instanceof Statement.Block block) {
            double total = 0;
            for (Statement part : block.statements()) {
                total += count(part, unknown);
                if (summary(part).jumps) {
                    break;
                }
            }
            return total;
        } else if (statement instanceof Statement.Box box) {
            return count(box.body(), unknown);
        } else if (statement instanceof Statement.For loop && loop.values() instanceof Node.Range range) {
            return count(loop, range, unknown);
        } else if (statement instanceof Statement.GateCall call) {
            return subroutines.containsKey(call.at().text())
                    ? ofCall(call.at().text())
                    : call.operands().stream()
                            .mapToDouble(operand -> width(operand, unknown))
                            .max()
                            .orElse(1);
        }
        return 0;
    }

    private double width(Node operand, Set<String> unknown) {
        return operand instanceof Node.Atom
                        && !unknown.contains(operand.at().text())
                        && evaluator.scope.peek(operand.at().text()) instanceof Value.Qubits qubits
                ? qubits.indices().size()
                : 1;
    }

    private double count(Statement.For loop, Node.Range range, Set<String> unknown) {
        Double start = number(range.start(), unknown);
        Double end = number(range.end(), unknown);
        Double step = range.step() == null ? Double.valueOf(1) : number(range.step(), unknown);
        Summary body = summary(loop.body());
        if (start == null || end == null || step == null || step == 0 || body.leaves) {
            return 0;
        }
        double trips = Math.max(0, Math.floor((end - start) / step) + 1);
        String name = loop.at().text();
        Set<String> hidden = new HashSet<>(unknown);
        hidden.add(name);
        double least = trips == 0 ? 0 : trips * (1 + count(loop.body(), hidden));
        // A variable with a width may wrap, so only one without is followed.
        if (!body.inRanges.contains(name)
                || unknown.contains(name)
                || (loop.type() != null && loop.type().size() != null)) {
            return least;
        }
        double total = 0;
        for (long round = 0; round < trips && total <= Expansion.MAX_STEPS && ++rounds <= MAX_ROUNDS; round++) {
            Scope scope = new Scope(evaluator.scope, false);
            scope.declare(loop.at(), Operators.plain(Expr.integer((long) (start + round * step))), true);
            total += 1 + evaluator.inside(scope, () -> count(loop.body(), unknown));
        }
        return Math.max(least, total);
    }

    private @Nullable Double number(@Nullable Node node, Set<String> unknown) {
        if (node == null
                || !names(node).stream()
                        .allMatch(name -> !unknown.contains(name) && isFixed(evaluator.scope.peek(name)))) {
            return null;
        }
        try {
            return evaluator.scalar(node).expr() instanceof Expr.Int whole ? whole.value() : null;
        } catch (SourceException e) {
            // It is reported if the program really comes to it.
            return null;
        }
    }

    /** Constants and inputs. A variable could change through an alias or a subroutine. */
    private static boolean isFixed(@Nullable Value value) {
        return value instanceof Value.Scalar || (value instanceof Value.Variable variable && variable.readOnly);
    }

    private Summary summary(Statement statement) {
        Summary known = summaries.get(statement);
        if (known == null) {
            known = new Summary(
                    new HashSet<>(),
                    new HashSet<>(),
                    parts(statement).anyMatch(Statement.Jump.class::isInstance),
                    parts(statement).anyMatch(StepCount::isJump));
            for (Statement part : parts(statement).toList()) {
                if (part instanceof Statement.For loop) {
                    known.inRanges.addAll(names(loop.values()));
                } else if (part instanceof Statement.Assign assign) {
                    known.changed.add(assign.target().at().text());
                } else if (part instanceof Statement.Declare || part instanceof Statement.Alias) {
                    known.changed.add(part.at().text());
                }
            }
            summaries.put(statement, known);
        }
        return known;
    }

    /** A statement, and all those inside it. */
    private static Stream<Statement> parts(Statement statement) {
        return Stream.concat(Stream.of(statement), statement.children().stream().flatMap(StepCount::parts));
    }

    /** The names in an expression. The empty name stands for anything that may have an effect, or hide a change. */
    private static Set<String> names(Node node) {
        Set<String> names = new HashSet<>();
        if (node instanceof Node.Call || node instanceof Node.Measure) {
            names.add("");
        } else if (node instanceof Node.Atom
                && node.at().kind() == Token.Kind.NAME
                && !node.at().is("true")) {
            names.add(node.at().text());
        }
        node.children().forEach(child -> names.addAll(names(child)));
        return names;
    }
}
