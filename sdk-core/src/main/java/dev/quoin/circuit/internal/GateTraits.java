package dev.quoin.circuit.internal;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that is known of one gate of the table: its row of {@link GateTable}. Tests check each claim against the matrix. */
public final class GateTraits {
    /** What a gate may be. */
    public enum Trait {
        /** It undoes itself. */
        SELF_INVERSE,
        /** It has one angle, and two of it make one whose angle is the sum. */
        ANGLES_ADD,
        /** It is exp(−iθP/2) with no further phase, for the product P of its axes. */
        PAULI_ROTATION,
        /** It is the same with its two qubits exchanged. */
        SYMMETRIC,
        /** It is the identity. */
        IDLE
    }

    /** Adds a gate's definition to a circuit on its qubits, given its angles. */
    interface Definition {
        CircuitBuilder add(CircuitBuilder builder, Expr[] angles);
    }

    /** A row as it is written. What it does not state follows from the rest. */
    static final class Row {
        private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
        private List<Axis> axes = List.of();
        private @Nullable GateType base;
        private @Nullable Expr fixedAngle;
        private @Nullable Function<double[], Matrix> matrix;
        private @Nullable Function<Expr[], Gate> inverse;
        private @Nullable Definition definition;

        Row is(Trait... more) {
            Collections.addAll(traits, more);
            return this;
        }

        /** The Pauli operator that it commutes with on each of its qubits. */
        Row commutesWith(Axis... each) {
            axes = List.of(each);
            return this;
        }

        /** Up to phase, it is a rotation of one qubit by a fixed angle. */
        Row rotates(Axis axis, double angle) {
            fixedAngle = Expr.of(angle);
            return commutesWith(axis);
        }

        /** It is exp(−iθP/2), for the product P of these axes. */
        Row pauliRotation(Axis... each) {
            Matrix generator = PauliMatrices.matrix(product(List.of(each)), each.length);
            return commutesWith(each)
                    .is(Trait.PAULI_ROTATION, Trait.ANGLES_ADD)
                    .matrix(a -> StandardMatrices.rotation(a[0], generator));
        }

        /** It is another gate with the same angles, under as many controls as it has more qubits. */
        Row controls(GateType type) {
            base = type;
            return this;
        }

        /** Without this or {@link #controls}, the matrix is that of the definition. */
        Row matrix(Function<double[], Matrix> ofAngles) {
            matrix = ofAngles;
            return this;
        }

        /** Without this or a trait that implies it, the inverse is the power −1. */
        Row inverse(Function<Expr[], Gate> ofAngles) {
            inverse = ofAngles;
            return this;
        }

        /** Simpler gates, exact in phase, with the fewest CX known. */
        Row definedBy(Definition gates) {
            definition = gates;
            return this;
        }
    }

    /** Filled as gates are first used, which keeps start-up short. */
    private static final AtomicReferenceArray<@Nullable GateTraits> KNOWN =
            new AtomicReferenceArray<>(GateType.values().length);

    private final GateType type;
    private final Row row;
    private final GateType base;
    private final List<Boolean> controls;
    private final Gate.@Nullable Standard fixed;
    private volatile @Nullable Matrix fixedMatrix;

    private GateTraits(GateType type) {
        this.type = type;
        row = GateTable.row(type);
        base = row.base == null ? type : row.base;
        controls = Collections.nCopies(type.qubits() - base.qubits(), true);
        fixed = type.angles() == 0 ? new Gate.Standard(type, List.of()) : null;
    }

    /** The traits of a gate. */
    @SuppressWarnings("EnumOrdinal") // An EnumMap that threads can fill.
    public static GateTraits of(GateType type) {
        GateTraits traits = KNOWN.get(type.ordinal());
        if (traits == null) {
            KNOWN.compareAndSet(type.ordinal(), null, new GateTraits(type));
            return of(type);
        }
        return traits;
    }

    /** Whether a gate is one of the table's, with no modifier, and has a trait. */
    public static boolean has(Gate gate, Trait trait) {
        return gate instanceof Gate.Standard standard && of(standard.type()).is(trait);
    }

    /** Whether it has a trait. */
    public boolean is(Trait trait) {
        return row.traits.contains(trait);
    }

    /** The one instance of a gate that has no angles. */
    public Gate.Standard fixed() {
        return requireNonNull(fixed);
    }

    /** The values that its controls must have. */
    public List<Boolean> controls() {
        return controls;
    }

    /** The Pauli operator that it commutes with on an operand. */
    public Axis axis(int operand) {
        if (base != type) {
            return operand < controls.size() ? Axis.Z : of(base).axis(operand - controls.size());
        }
        return row.axes.isEmpty() ? Axis.NONE : row.axes.get(operand);
    }

    /** The product P on its operands, if it is exp(−iθP/2) up to phase for its one angle θ. */
    public Optional<PauliString> generator() {
        return is(Trait.ANGLES_ADD) && !row.axes.isEmpty() ? Optional.of(product(row.axes)) : Optional.empty();
    }

    private static PauliString product(List<Axis> axes) {
        return PauliString.parse(axes.stream().map(Axis::name).collect(Collectors.joining()));
    }

    /** The angle by which a gate that has axes rotates about them. */
    public static Expr rotationAngle(Gate.Standard gate) {
        Expr fixedAngle = of(gate.type()).row.fixedAngle;
        return fixedAngle != null ? fixedAngle : gate.angles().get(0);
    }

    /** A one-qubit gate that has an axis is e^(i·phase) times its rotation. This is that phase. */
    public static Expr rotationPhase(Gate.Standard gate) {
        return has(gate, Trait.PAULI_ROTATION)
                ? Expr.of(0)
                : rotationAngle(gate).dividedBy(2);
    }

    /** The gate without its controls. */
    public static Gate base(Gate.Standard gate) {
        GateType base = of(gate.type()).base;
        if (base == gate.type()) {
            return gate;
        }
        return base.angles() == 0 ? of(base).fixed() : new Gate.Standard(base, gate.angles());
    }

    /** The gate that undoes it. */
    public static Gate inverse(Gate.Standard gate) {
        GateTraits traits = of(gate.type());
        if (traits.is(Trait.SELF_INVERSE)) {
            return gate;
        } else if (traits.is(Trait.ANGLES_ADD)) {
            return gate.type().gate(gate.angles().get(0).negate());
        }
        return traits.row.inverse == null
                ? gate.power(-1)
                : traits.row.inverse.apply(gate.angles().toArray(new Expr[0]));
    }

    /** An equal circuit of simpler gates, unless it is one of the three that all definitions end in. */
    public static Optional<Circuit> definition(Gate.Standard gate) {
        return Optional.ofNullable(of(gate.type()).row.definition)
                .map(gates -> gates.add(
                                Circuit.builder(gate.qubits()), gate.angles().toArray(new Expr[0]))
                        .build());
    }

    /** The matrix of a constant gate. */
    public static Matrix matrix(Gate.Standard gate) {
        GateTraits traits = of(gate.type());
        Matrix matrix = traits.fixedMatrix;
        if (matrix == null) {
            matrix = traits.compute(gate);
            if (gate.angles().isEmpty()) {
                traits.fixedMatrix = matrix;
            }
        }
        return matrix;
    }

    private Matrix compute(Gate.Standard gate) {
        if (row.matrix != null) {
            double[] angles = new double[gate.angles().size()];
            Arrays.setAll(angles, i -> gate.angles().get(i).value());
            return row.matrix.apply(angles);
        }
        return base != type
                ? Gates.controlledMatrix(gate)
                : definition(gate).orElseThrow().matrix();
    }

    /** A device makes a rotation about Z by shifting the phase of later pulses, which takes no time and has no error. */
    public static boolean isVirtual(Gate gate) {
        Optional<GateType> type = GateType.named(gate.name());
        if (type.isPresent() && gate.qubits() == 1) {
            return of(type.get()).axis(0) == Axis.Z;
        }
        return gate.qubits() == 0
                || (gate.qubits() == 1 && gate.isConstant() && gate.matrix().isDiagonal(0));
    }
}
