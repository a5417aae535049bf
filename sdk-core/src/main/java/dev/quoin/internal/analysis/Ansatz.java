package dev.quoin.internal.analysis;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A circuit in which each gate that has parameters is a rotation about a Pauli product, which is what derivatives need. */
public final class Ansatz {
    /**
     * An operation.
     *
     * @param operation a rotation, or something with no parameters
     * @param axis a rotation's letter on each of its qubits
     */
    public record Part(Operation operation, PauliSum.@Nullable Pauli axis) {
        /** Whether it has no parameters. */
        public boolean isConstant() {
            return axis == null;
        }
    }

    private static final Map<GateType, PauliSum.Pauli> AXES = Map.of(
            GateType.RX,
            PauliSum.Pauli.X,
            GateType.RXX,
            PauliSum.Pauli.X,
            GateType.RY,
            PauliSum.Pauli.Y,
            GateType.RYY,
            PauliSum.Pauli.Y,
            GateType.RZ,
            PauliSum.Pauli.Z,
            GateType.RZZ,
            PauliSum.Pauli.Z,
            GateType.P,
            PauliSum.Pauli.Z);

    private final Circuit circuit;
    private final List<String> parameters;
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<Part> parts = new ArrayList<>();

    /** Takes a circuit, and the observables of a request for it, of which there must be one. */
    public Ansatz(Circuit given, List<PauliSum> observables) {
        if (observables.size() != 1) {
            throw new IllegalArgumentException(
                    "an objective needs one observable, but the request has " + observables.size());
        }
        circuit = given.inline();
        parameters = List.copyOf(given.parameters());
        parameters.forEach(name -> indices.put(name, indices.size()));
        circuit.operations().forEach(this::add);
    }

    private void add(Operation operation) {
        if (circuit.withOperations(List.of(operation)).parameters().isEmpty()) {
            parts.add(new Part(operation, null));
        } else if (!(operation instanceof Operation.Apply apply)
                || !operation.bitsRead().isEmpty()) {
            throw new QuoinException("an objective cannot have parameters in '" + operation.name()
                    + "', which depends on measurements; bind those first");
        } else if (!(apply.gate() instanceof Gate.Standard gate)) {
            Decomposer.decompose(List.of(operation)).forEach(this::add);
        } else if (AXES.containsKey(gate.type())) {
            parts.add(new Part(operation, AXES.get(gate.type())));
        } else if (gate.is(GateType.BUILTIN_U)) {
            List.of(
                            GateType.RZ.gate(gate.angles().get(2)),
                            GateType.RY.gate(gate.angles().get(0)),
                            GateType.RZ.gate(gate.angles().get(1)))
                    .forEach(part -> add(new Operation.Apply(part, apply.qubits())));
        } else if (!gate.is(GateType.GPHASE)) {
            gate.definition().orElseThrow().operations().forEach(part -> add(part.mapQubits(apply.qubits()::get)));
        }
    }

    /** The inlined circuit. */
    public Circuit circuit() {
        return circuit;
    }

    /** The parameters, in the order of their values. */
    public List<String> parameters() {
        return parameters;
    }

    /** The operations, in time order. */
    public List<Part> parts() {
        return parts;
    }

    /** Checks the number of values. */
    public void check(double[] values) {
        if (values.length != parameters.size()) {
            throw new IllegalArgumentException(
                    "give a value for each of " + parameters + ", not " + values.length + " value(s)");
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("a parameter's value must be finite, but is " + value);
            }
        }
    }

    private static Gate.Standard gate(Part part) {
        return (Gate.Standard) ((Operation.Apply) part.operation).gate();
    }

    private int index(Expr parameter) {
        return Objects.requireNonNull(indices.get(((Expr.Parameter) parameter).name()));
    }

    private Expr evaluate(Expr expression, double[] values) {
        return expression.substitute(leaf -> Expr.of(values[index(leaf)]));
    }

    /** A rotation's angle at these values. */
    public double angle(Part part, double[] values) {
        Expr angle = gate(part).angles().get(0);
        return angle instanceof Expr.Parameter
                ? values[index(angle)]
                : evaluate(angle, values).value();
    }

    /** A rotation at these values, turned further by {@code shift}. */
    public Operation.Apply bind(Part part, double[] values, double shift) {
        return new Operation.Apply(gate(part).type().gate(angle(part, values) + shift), part.operation.qubits());
    }

    /** Passes the derivative by a rotation's angle on to the parameters. */
    public void chain(Part part, double[] values, double slope, double[] slopes) {
        chain(gate(part).angles().get(0), values, slope, slopes);
    }

    private void chain(Expr expression, double[] values, double slope, double[] slopes) {
        if (expression instanceof Expr.Parameter) {
            slopes[index(expression)] += slope;
        } else if (expression instanceof Expr.Call call && !call.isInteger()) {
            Expr[] operands = call.operands().stream()
                    .map(operand -> evaluate(operand, values))
                    .toArray(Expr[]::new);
            for (int i = 0; i < operands.length; i++) {
                if (!call.operands().get(i).isConstant()) {
                    chain(call.operands().get(i), values, slope * partial(call.operator(), operands, i), slopes);
                }
            }
        }
    }

    /** Exact for arithmetic; other functions take a central difference, good to about ten digits. */
    private static double partial(Operator operator, Expr[] operands, int which) {
        double x = operands[which].value();
        double other = operands[operands.length - 1 - which].value();
        DoubleUnaryOperator at = value -> {
            Expr[] moved = operands.clone();
            moved[which] = Expr.of(value);
            return Expr.apply(operator, moved).value();
        };
        double step = 1e-6 * Math.max(Math.abs(x), 0.1);
        return switch (operator) {
            case ADD -> 1;
            case SUBTRACT -> 1 - 2 * which;
            case NEGATE -> -1;
            case MULTIPLY -> other;
            case DIVIDE -> which == 0 ? 1 / other : -other / (x * x);
            default -> (at.applyAsDouble(x + step) - at.applyAsDouble(x - step)) / (2 * step);
        };
    }
}
