package dev.quoin.circuit;

import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.circuit.internal.Gates;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A unitary, not yet placed on qubits. Get one from {@link GateType#gate}, {@link #of(String, Matrix)} or {@link
 * Circuit#toGate}; any gate can then be controlled, inverted or raised to a power. A gate's global phase is part of it,
 * since a control makes it observable.
 */
public sealed interface Gate extends Serializable {
    /** A gate with the user's own matrix, which must be unitary to 1e-9. */
    static Gate of(String name, Matrix matrix) {
        return new Unitary(name, matrix);
    }

    /** What counts and messages call it. */
    String name();

    /** The number of qubits that it acts on, controls included. */
    int qubits();

    /** Its angles or arguments, and any exponent. */
    List<Expr> expressions();

    /** The gate with {@link Expr#substitute} applied to each of its expressions. */
    Gate substitute(UnaryOperator<Expr> replacement);

    /**
     * Its matrix. The first qubit is the lowest bit of an index.
     *
     * @throws QuoinException if it depends on parameters or bits, or acts on more than 12 qubits
     */
    Matrix matrix();

    /** Whether all its expressions are plain numbers. */
    default boolean isConstant() {
        for (Expr expression : expressions()) {
            if (!expression.isConstant()) {
                return false;
            }
        }
        return true;
    }

    /** Whether it is this entry of the gate table, with no modifier. */
    default boolean is(GateType type) {
        return this instanceof Standard standard && standard.type() == type;
    }

    /** The values that its leading qubits must have for {@link #base} to act: {@code [true, true]} for {@code ccx}. */
    default List<Boolean> controls() {
        return List.of();
    }

    /** What acts on the qubits after the {@link #controls}: {@code x} for {@code ccx}, and itself if it has none. */
    default Gate base() {
        return this;
    }

    /** The gate that undoes it. */
    default Gate inverse() {
        return power(-1);
    }

    /** The gate raised to a power. A fraction gives the principal power, as in {@link Matrix#power}. */
    default Gate power(double exponent) {
        return power(Expr.of(exponent));
    }

    /** The gate raised to a power that may be symbolic. */
    default Gate power(Expr exponent) {
        return new Power(this, exponent);
    }

    /** The gate with one more qubit in front, which must be 1 for it to act. */
    default Gate controlled() {
        return controlled(1);
    }

    /** The gate with {@code count} more qubits in front, which must all be 1 for it to act. */
    default Gate controlled(int count) {
        return controlled(Collections.nCopies(count, true));
    }

    /** The gate with more qubits in front, which must have these values for it to act. */
    default Gate controlled(List<Boolean> values) {
        return values.isEmpty() ? this : new Controlled(values, this);
    }

    /** The operation that applies it to these qubits. */
    default Operation.Apply on(int... qubits) {
        Integer[] boxed = new Integer[qubits.length];
        Arrays.setAll(boxed, i -> qubits[i]);
        return new Operation.Apply(this, List.of(boxed));
    }

    /**
     * An entry of the gate table, with its angles.
     *
     * @param type the entry
     * @param angles as many as the entry takes
     */
    record Standard(GateType type, List<Expr> angles) implements Gate {
        /** Checks the number of angles. */
        public Standard {
            angles = Gates.arguments(type.toString(), type.angles(), angles);
        }

        @Override
        public String name() {
            return type.toString();
        }

        @Override
        public int qubits() {
            return type.qubits();
        }

        @Override
        public List<Expr> expressions() {
            return angles;
        }

        @Override
        public Gate substitute(UnaryOperator<Expr> replacement) {
            return new Standard(type, Gates.substitute(angles, replacement));
        }

        @Override
        public Matrix matrix() {
            return GateTraits.matrix(this);
        }

        @Override
        public List<Boolean> controls() {
            return GateTraits.of(type).controls();
        }

        @Override
        public Gate base() {
            return GateTraits.base(this);
        }

        @Override
        public Gate inverse() {
            return GateTraits.inverse(this);
        }

        /** An equal circuit of simpler gates, phase included. Only {@code U}, {@code gphase} and {@code cx} have none. */
        public Optional<Circuit> definition() {
            return GateTraits.definition(this);
        }

        @Override
        public String toString() {
            return Gates.describe(name(), angles);
        }
    }

    /**
     * A gate given by its matrix.
     *
     * @param name what it is called
     * @param matrix a unitary matrix
     */
    record Unitary(String name, Matrix matrix) implements Gate {
        /** Checks that the matrix is unitary. */
        public Unitary {
            if (!matrix.isUnitary(1e-9)) {
                throw new IllegalArgumentException("the matrix of '" + name + "' is not unitary: its product with its"
                        + " adjoint must be within 1e-9 of the identity; give its entries in full precision");
            }
        }

        @Override
        public int qubits() {
            return matrix.qubits();
        }

        @Override
        public List<Expr> expressions() {
            return List.of();
        }

        @Override
        public Gate substitute(UnaryOperator<Expr> replacement) {
            return this;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /**
     * A named sub-circuit.
     *
     * @param name what it is called
     * @param formals the names of the body's parameters
     * @param body gates and barriers
     * @param arguments a value for each of {@code formals}
     */
    record Defined(String name, List<String> formals, Circuit body, List<Expr> arguments) implements Gate {
        /** Checks that the body is unitary and that each of its parameters gets a value. */
        public Defined {
            formals = List.copyOf(formals);
            arguments = Gates.arguments(name, formals.size(), arguments);
            body.requireUnitary("be gate '" + name + "'");
            if (!formals.containsAll(body.parameters())) {
                throw new IllegalArgumentException(
                        "gate '" + name + "' uses " + body.parameters() + " but takes " + formals);
            }
        }

        /** The body, with the arguments in place of its parameters. */
        public Circuit boundBody() {
            return body.substitute(leaf -> arguments.get(formals.indexOf(((Expr.Parameter) leaf).name())), Set.of());
        }

        @Override
        public int qubits() {
            return body.qubits();
        }

        @Override
        public List<Expr> expressions() {
            return arguments;
        }

        @Override
        public Gate substitute(UnaryOperator<Expr> replacement) {
            return new Defined(name, formals, body, Gates.substitute(arguments, replacement));
        }

        @Override
        public Matrix matrix() {
            return boundBody().matrix();
        }

        @Override
        public String toString() {
            return Gates.describe(name, arguments);
        }
    }

    /**
     * A gate that acts only where its leading qubits have given values.
     *
     * @param values what each control must be
     * @param gate what acts on the remaining qubits
     */
    record Controlled(List<Boolean> values, Gate gate) implements Gate {
        /** Joins controls of controls into one list. */
        public Controlled {
            if (gate instanceof Controlled inner) {
                values = Gates.concat(values, inner.values);
                gate = inner.gate;
            }
            values = List.copyOf(values);
            if (values.isEmpty()) {
                throw new IllegalArgumentException("a controlled gate needs at least one control");
            }
        }

        @Override
        public String name() {
            return Gates.controlPrefix(values) + gate.name();
        }

        @Override
        public int qubits() {
            return values.size() + gate.qubits();
        }

        @Override
        public List<Expr> expressions() {
            return gate.expressions();
        }

        @Override
        public Gate substitute(UnaryOperator<Expr> replacement) {
            return new Controlled(values, gate.substitute(replacement));
        }

        @Override
        public Matrix matrix() {
            return Gates.controlledMatrix(this);
        }

        @Override
        public List<Boolean> controls() {
            return Gates.concat(values, gate.controls());
        }

        @Override
        public Gate base() {
            return gate.base();
        }

        @Override
        public Gate inverse() {
            return new Controlled(values, gate.inverse());
        }

        @Override
        public String toString() {
            return Gates.controlPrefix(values) + gate;
        }
    }

    /**
     * A gate raised to a power. The exponent −1 gives its inverse.
     *
     * @param gate the gate
     * @param exponent any real number
     */
    record Power(Gate gate, Expr exponent) implements Gate {
        /** Keeps a constant exponent as a real. */
        public Power {
            exponent = Gates.real(exponent);
        }

        /** Whether the exponent is −1. */
        public boolean isInverse() {
            return exponent.isConstant() && exponent.value() == -1;
        }

        @Override
        public String name() {
            return (isInverse() ? "inv @ " : "pow @ ") + gate.name();
        }

        @Override
        public int qubits() {
            return gate.qubits();
        }

        @Override
        public List<Expr> expressions() {
            return Gates.concat(gate.expressions(), List.of(exponent));
        }

        @Override
        public Gate substitute(UnaryOperator<Expr> replacement) {
            return new Power(gate.substitute(replacement), exponent.substitute(replacement));
        }

        @Override
        public Matrix matrix() {
            return isInverse() ? gate.matrix().adjoint() : gate.matrix().power(exponent.value());
        }

        @Override
        public Gate inverse() {
            return isInverse() ? gate : new Power(gate, exponent.negate());
        }

        @Override
        public String toString() {
            return (isInverse() ? "inv @ " : "pow(" + exponent + ") @ ") + gate;
        }
    }
}
