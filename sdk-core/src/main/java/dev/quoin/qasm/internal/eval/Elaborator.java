package dev.quoin.qasm.internal.eval;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.internal.Source;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.syntax.Node;
import dev.quoin.qasm.internal.syntax.Parser;
import dev.quoin.qasm.internal.syntax.Statement;
import dev.quoin.qasm.internal.syntax.Token;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs through a program's statements, emitting the operations that they stand for. */
public final class Elaborator implements Evaluator.Subroutines {
    private static final int MAX_CALL_DEPTH = 100;
    private static final int MAX_INCLUDE_DEPTH = 50;

    /** A subroutine call under way. */
    private record Frame(Completion.Exit exit, Value.@Nullable Variable result) {}

    /** The gates that the program can call. */
    public final GateLibrary library;
    /** What Braket's pragmas have asked for. */
    public final BraketPragmas pragmas;

    private final CircuitAssembler assembler;
    private final GateDefiner definer;
    private final StepCount steps;
    private final Includes includes;
    private final VariableStore memory;
    private final Evaluator evaluator;
    private final Scope globals;
    private final Declarations declarations;
    private final GateStatements gates;
    private final ControlFlow control;
    private final Map<String, Statement.Subroutine> subroutines = new HashMap<>();
    private final List<Source> open = new ArrayList<>();
    private Qasm.@Nullable Version version;
    private Completion.@Nullable Exit end;
    private @Nullable Frame frame;

    /** Prepares one reading of a program. */
    public Elaborator(CircuitAssembler assembler, Includes includes, GateLibrary library) {
        this.library = library;
        this.assembler = assembler;
        this.includes = includes;
        memory = new VariableStore(assembler);
        evaluator = new Evaluator(assembler, memory, this);
        globals = evaluator.scope;
        declarations = new Declarations(assembler, memory, evaluator);
        gates = new GateStatements(assembler, evaluator, library);
        definer = new GateDefiner(assembler, evaluator, library, gates);
        pragmas = new BraketPragmas(assembler, evaluator, gates);
        steps = new StepCount(evaluator, subroutines);
        control = new ControlFlow(assembler, memory, evaluator, declarations, this::execute, steps::of);
    }

    /** Carries out the statements of a file. */
    public Completion run(Source source) {
        Qasm.Version outer = version;
        Parser parser = new Parser(source, outer, library.dialect(), assembler::accept);
        Token at = parser.position();
        if (end == null) {
            end = new Completion.Exit(assembler, new Token(Token.Kind.NAME, "end", source, 0), "");
        }
        version = parser.version();
        library.useVersion(version);
        open.add(source);
        PlainGates plain = new PlainGates(assembler);
        Completion flow = Completion.ON;
        try {
            for (Statement next = parser.next(); next != null; at = parser.position(), next = parser.next()) {
                Statement statement = next;
                if (flow.taken() == null) {
                    flow = control.proceed(flow, () -> execute(statement));
                } else {
                    // After 'end' nothing runs, but it is still checked, and its registers are part of the outcome.
                    assembler.capture(() -> execute(statement));
                }
                if (flow.equals(Completion.ON)) {
                    if (!(statement instanceof Statement.GateCall
                            && has(statement.at().text()))) {
                        plain.learn(statement, gates, globals);
                    }
                    parser.skip(plain);
                }
            }
        } catch (StackOverflowError e) {
            throw at.error("this statement is too long or too deeply nested", "split it into smaller parts");
        }
        open.remove(source);
        if (outer != null) {
            version = outer;
            library.useVersion(outer);
        }
        return flow;
    }

    private Completion execute(Statement statement) {
        return statement.at().locate(() -> {
            if (statement instanceof Statement.Block block) {
                return control.block(block);
            } else if (statement instanceof Statement.Box box) {
                return control.box(box);
            } else if (statement instanceof Statement.Verbatim verbatim) {
                return control.verbatim(verbatim);
            } else if (statement instanceof Statement.If choice) {
                return control.choose(choice);
            } else if (statement instanceof Statement.Switch choice) {
                return control.choose(choice);
            } else if (statement instanceof Statement.While loop) {
                return control.repeat(loop);
            } else if (statement instanceof Statement.For loop) {
                return control.repeat(loop);
            } else if (statement instanceof Statement.Jump jump) {
                return jump(jump);
            } else if (statement instanceof Statement.Include include) {
                return include(include.at());
            }
            executeSimple(statement);
            return Completion.ON;
        });
    }

    private void executeSimple(Statement statement) {
        Token at = statement.at();
        if (statement instanceof Statement.GateCall call) {
            if (!has(at.text())) {
                gates.call(call);
            } else if (call.operands().isEmpty() && call.modifiers().isEmpty()) {
                call(at, call.arguments());
            } else {
                throw at.error(
                        "'" + at.text() + "' is a subroutine, but is called like a gate",
                        "put all its arguments in parentheses: " + at.text() + "(...);");
            }
        } else if (statement instanceof Statement.OnQubits onQubits) {
            gates.onQubits(onQubits);
        } else if (statement instanceof Statement.Declare declare) {
            declarations.declare(declare);
        } else if (statement instanceof Statement.Alias alias) {
            declarations.alias(alias);
        } else if (statement instanceof Statement.Assign assign) {
            if (assign.value() instanceof Node.Measure measure) {
                memory.measure(evaluator.qubits(measure.operand()), evaluator.evaluate(assign.target()));
            } else {
                declarations.assign(evaluator.evaluate(assign.target()), assign.value());
            }
        } else if (statement instanceof Statement.Evaluate evaluate) {
            evaluator.evaluate(evaluate.value());
        } else if (statement instanceof Statement.GateDefinition definition) {
            requireNewGlobal(at, has(at.text()));
            definer.define(definition, control::block);
        } else if (statement instanceof Statement.Subroutine subroutine) {
            requireNewGlobal(at, has(at.text()) || library.has(at.text()));
            subroutines.put(at.text(), subroutine);
        } else if (statement instanceof Statement.Unitary unitary) {
            pragmas.apply(unitary);
        } else if (statement instanceof Statement.Noise noise) {
            pragmas.apply(noise);
        } else if (statement instanceof Statement.Result result) {
            pragmas.add(result);
        } else {
            assembler.warn(at, "'" + at.text().strip() + "' is meant for another tool, and has no effect here");
        }
    }

    private void requireNewGlobal(Token name, boolean taken) {
        if (!evaluator.scope.isGlobal()) {
            throw name.error("gates, subroutines and includes belong at the top level", "move this out of the braces");
        } else if (taken) {
            throw name.error("'" + name.text() + "' is already defined", "choose another name");
        }
    }

    private Completion include(Token file) {
        requireNewGlobal(file, false);
        if (library.include(file)) {
            return Completion.ON;
        }
        Source source = includes.load(file);
        if (open.size() >= MAX_INCLUDE_DEPTH
                || open.stream()
                        .anyMatch(other -> other.path().map(Path::normalize).equals(source.path()))) {
            throw file.error(
                    "'" + file.text() + "' includes itself, or includes go more than " + MAX_INCLUDE_DEPTH + " deep",
                    "remove an include");
        }
        return run(source);
    }

    private Completion jump(Statement.Jump jump) {
        Token at = jump.at();
        ControlFlow.Loop loop = control.loop;
        if (at.is("end") && frame == null) {
            return requireNonNull(end).take();
        } else if (at.is("end")) {
            throw at.error(
                    "'end' inside a subroutine is not supported",
                    "return a value, and end the program where it is called");
        } else if (at.is("return") && frame != null) {
            Frame current = frame;
            if (current.result != null && jump.value() != null) {
                declarations.assign(current.result, jump.value());
            } else if (current.result != null || jump.value() != null) {
                throw at.error(
                        "this 'return' does not match the subroutine's result type",
                        "return a value exactly if it has '->'");
            }
            return current.exit.take();
        } else if (!at.is("return") && loop != null) {
            return (at.is("break") ? loop.leave() : loop.next()).take();
        }
        throw at.error(at.describe() + " is outside any " + (at.is("return") ? "subroutine" : "loop"), "remove it");
    }

    @Override
    public boolean has(String name) {
        return subroutines.containsKey(name);
    }

    @Override
    public @Nullable Value call(Token name, List<Node> arguments) {
        Statement.Subroutine subroutine = requireNonNull(subroutines.get(name.text()));
        if (arguments.size() != subroutine.parameters().size()) {
            throw name.error(
                    "'" + name.text() + "' takes " + subroutine.parameters().size() + " argument(s), but was given "
                            + arguments.size(),
                    "it is defined on line " + subroutine.at().line());
        } else if (assembler.calls().size() >= MAX_CALL_DEPTH) {
            throw name.error(
                    "calls go more than " + MAX_CALL_DEPTH + " deep",
                    "recursion must end without regard to measurements; use 'while'");
        }
        assembler.step();
        assembler.expect(steps.ofCall(name.text()) - 1);
        List<Value> values = arguments.stream().map(evaluator::evaluate).toList();
        Frame outerFrame = frame;
        ControlFlow.Loop outerLoop = control.loop;
        control.loop = null;
        assembler.calls().add(name);
        Frame finished = evaluator.inside(new Scope(globals, true), () -> {
            for (int i = 0; i < values.size(); i++) {
                Statement.Declare parameter = subroutine.parameters().get(i);
                evaluator.scope.declare(
                        parameter.at(),
                        declarations.parameter(
                                parameter, values.get(i), arguments.get(i).at()),
                        false);
            }
            return runBody(subroutine);
        });
        assembler.calls().remove(assembler.calls().size() - 1);
        frame = outerFrame;
        control.loop = outerLoop;
        return finished.result;
    }

    private Frame runBody(Statement.Subroutine subroutine) {
        Token at = subroutine.at();
        Node.TypeName type = subroutine.result();
        Frame current = new Frame(
                new Completion.Exit(assembler, at, "_return"),
                type == null ? null : memory.variable(assembler.key(at, ""), evaluator.type(type), true));
        frame = current;
        Completion flow = control.block(subroutine.body());
        if (type != null && flow.equals(Completion.ON)) {
            throw at.error("'" + at.text() + "' ends without returning a value", "add a 'return'");
        }
        current.exit.land(flow);
        return current;
    }
}
