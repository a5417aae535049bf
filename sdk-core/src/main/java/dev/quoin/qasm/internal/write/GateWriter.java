package dev.quoin.qasm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.StandardLibrary;
import dev.quoin.qasm.internal.eval.Directives;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names the gates of a program that is being written, and writes the definitions of those that its library lacks. */
final class GateWriter {
    private record Definition(
            String name,
            List<String> formals,
            Circuit body,
            @Nullable Matrix matrix,
            boolean table) {}

    private final Qasm.Version version;
    private final Set<String> library;
    /** In an order in which each comes after those that it uses. */
    private final Map<Object, Definition> definitions = new LinkedHashMap<>();

    private final Map<Object, String> writtenNames = new HashMap<>();
    private final NameAllocator names;

    GateWriter(Circuit circuit, Qasm.Version version) {
        this.version = version;
        this.library = version == Qasm.Version.V2
                ? StandardLibrary.FIRST_QELIB1
                : StandardLibrary.gates(StandardLibrary.STDGATES);
        collect(circuit);
        Set<String> reserved = new HashSet<>(StandardLibrary.gates(StandardLibrary.file(version)));
        definitions.values().stream().filter(Definition::table).forEach(definition -> reserved.add(definition.name));
        names = new NameAllocator(version, reserved);
        definitions.forEach((key, definition) ->
                writtenNames.put(key, definition.table ? definition.name : names.claim(definition.name)));
    }

    /** The names that are still free after the gates have had theirs. */
    NameAllocator names() {
        return names;
    }

    private static Gate unmodified(Gate gate) {
        if (gate instanceof Gate.Controlled controlled) {
            return unmodified(controlled.gate());
        }
        return gate instanceof Gate.Power power ? unmodified(power.gate()) : gate;
    }

    /** What is the same for all the uses of one definition. */
    private static Object key(Gate gate) {
        if (gate instanceof Gate.Standard standard) {
            return standard.type();
        }
        return gate instanceof Gate.Defined defined ? List.of(defined.name(), defined.formals(), defined.body()) : gate;
    }

    private void collect(Circuit circuit) {
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Apply apply) {
                Gate gate = unmodified(apply.gate());
                boolean known = gate instanceof Gate.Standard
                        && (library.contains(gate.name()) || gate.is(GateType.BUILTIN_U) || gate.is(GateType.GPHASE));
                if (!known && !definitions.containsKey(key(gate))) {
                    Definition definition = define(gate);
                    collect(definition.body);
                    definitions.put(key(gate), definition);
                }
            }
        });
    }

    private static Definition define(Gate gate) {
        if (gate.qubits() == 0) {
            throw new QuoinException(
                    "OpenQASM cannot define '" + gate.name() + "', a gate on no qubits; use globalPhase");
        } else if (gate instanceof Gate.Defined defined) {
            return new Definition(defined.name(), defined.formals(), defined.body(), null, false);
        } else if (gate instanceof Gate.Standard standard) {
            List<String> formals = IntStream.range(0, standard.angles().size())
                    .mapToObj(i -> "p" + i)
                    .toList();
            Gate.Standard general = new Gate.Standard(
                    standard.type(), formals.stream().map(Expr::parameter).toList());
            return new Definition(gate.name(), formals, general.definition().orElseThrow(), null, true);
        }
        List<Operation> body = Decomposer.decompose(
                List.of(gate.on(IntStream.range(0, gate.qubits()).toArray())));
        return new Definition(
                gate.name(),
                List.of(),
                Circuit.builder(gate.qubits()).addAll(body).build(),
                gate.matrix(),
                false);
    }

    /** A gate with its modifiers and arguments. */
    String write(Gate gate, ExprWriter expressions) {
        if (gate instanceof Gate.Controlled controlled) {
            String name = controlled.name();
            return name.substring(0, name.length() - controlled.gate().name().length())
                    + write(controlled.gate(), expressions);
        } else if (gate instanceof Gate.Power power) {
            return (power.isInverse() ? "inv @ " : "pow(" + expressions.write(whole(power.exponent())) + ") @ ")
                    + write(power.gate(), expressions);
        }
        String name = writtenNames.getOrDefault(key(gate), gate.name());
        return gate.expressions().isEmpty()
                ? name
                : gate.expressions().stream()
                        .map(expressions::write)
                        .collect(Collectors.joining(", ", name + "(", ")"));
    }

    /** Some readers take only an integer as an exponent. */
    private static Expr whole(Expr exponent) {
        return exponent.isConstant() && exponent.value() == (int) exponent.value()
                ? Expr.integer((int) exponent.value())
                : exponent;
    }

    void writeDefinitions(StringBuilder out) {
        definitions.forEach((key, definition) -> {
            String name = requireNonNull(writtenNames.get(key));
            if (!name.equals(definition.name)) {
                out.append(Directives.nameLine(definition.name)).append('\n');
            }
            if (definition.matrix != null) {
                out.append(Directives.matrixLine(definition.matrix)).append('\n');
            }
            Set<String> used = new HashSet<>();
            definition.body.forEach(operation -> {
                if (operation instanceof Operation.Apply apply) {
                    used.add(writtenNames.getOrDefault(
                            key(unmodified(apply.gate())),
                            unmodified(apply.gate()).name()));
                }
            });
            NameAllocator local = new NameAllocator(version, used);
            Map<String, String> formals = new LinkedHashMap<>();
            definition.formals.forEach(formal -> formals.put(formal, local.claim(formal)));
            List<String> qubits = IntStream.range(0, definition.body.qubits())
                    .mapToObj(i -> local.claim("q" + i))
                    .toList();
            out.append("gate ")
                    .append(name)
                    .append(formals.isEmpty() ? "" : "(" + String.join(", ", formals.values()) + ")");
            out.append(' ').append(String.join(", ", qubits)).append(" {\n");
            new StatementWriter(out, version, this, qubits::get, formals, Map.of())
                    .write(definition.body.operations(), 1);
            out.append("}\n");
        });
    }
}
