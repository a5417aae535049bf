package dev.quoin.synthesis.internal.decompose;

import static dev.quoin.circuit.GateType.CX;
import static dev.quoin.circuit.GateType.GPHASE;
import static dev.quoin.circuit.GateType.H;
import static dev.quoin.circuit.GateType.RY;
import static dev.quoin.circuit.GateType.RZ;
import static dev.quoin.circuit.GateType.X;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.math.Schur;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Rewrites the gates of an inlined circuit as CX, one-qubit table gates and global phases. Controlled gates follow Barenco et
 * al., "Elementary gates for quantum computation", Phys. Rev. A 52, 3457 (1995).
 */
public final class Decomposer {
    /** What a decomposition is chosen for, where there is a choice. */
    public enum Goal {
        /** The fewest CX gates, with whatever angles that takes. */
        FEWEST_CX,
        /** Forms that are exact in Clifford+T, such as Toffoli gates, even with more CX. */
        CLIFFORD_T
    }

    private static final int MAX_MATRIX_QUBITS = 8;

    private final BitSet borrowable;
    private final Goal goal;
    private final Predicate<Gate> keep;

    /**
     * Creates a decomposer.
     *
     * @param borrowable qubits that a gate with many controls may borrow; read anew for each gate
     * @param goal what to prefer
     * @param keep table gates to leave as they are
     */
    public Decomposer(BitSet borrowable, Goal goal, Predicate<Gate> keep) {
        this.borrowable = borrowable;
        this.goal = goal;
        this.keep = keep;
    }

    /** The gates of an inlined circuit, decomposed without borrowing. */
    public static List<Operation> decompose(List<Operation> operations) {
        List<Operation> out = new ArrayList<>();
        Decomposer decomposer = new Decomposer(new BitSet(), Goal.FEWEST_CX, gate -> false);
        operations.forEach(operation -> decomposer.decompose(operation, out));
        return out;
    }

    /** The same operations, with each gate on more than two qubits written as narrower ones. */
    public static List<Operation> narrow(List<Operation> operations) {
        Decomposer decomposer = new Decomposer(new BitSet(), Goal.FEWEST_CX, gate -> gate.qubits() == 2);
        List<Operation> out = new ArrayList<>(operations.size());
        for (Operation operation : operations) {
            if (operation.qubits().size() <= 2) {
                out.add(operation);
            } else {
                decomposer.decompose(operation, out);
            }
        }
        return out;
    }

    /** Adds the decomposition of one operation to {@code out}. Anything but a gate is added as it is. */
    public void decompose(Operation operation, List<Operation> out) {
        if (!(operation instanceof Operation.Apply apply)
                || (apply.gate() instanceof Gate.Standard gate
                        && (gate.qubits() < 2 || gate.is(CX) || keep.test(gate)))) {
            out.add(operation);
            return;
        }
        List<Operation> parts = new ArrayList<>();
        if (apply.gate() instanceof Gate.Standard gate
                && !(goal == Goal.CLIFFORD_T && gate.controls().size() > 2)) {
            parts.addAll(definition(gate, apply.qubits()));
        } else {
            List<Boolean> values = apply.gate().controls();
            List<Integer> controls = apply.qubits().subList(0, values.size());
            List<Operation> flips = IntStream.range(0, values.size())
                    .filter(i -> !values.get(i))
                    .<Operation>mapToObj(i -> X.gate().on(controls.get(i)))
                    .toList();
            parts.addAll(flips);
            controlled(
                    apply.gate().base(),
                    controls,
                    apply.qubits().subList(values.size(), apply.qubits().size()),
                    parts);
            parts.addAll(flips);
        }
        parts.forEach(part -> decompose(part, out));
    }

    private static List<Operation> definition(Gate.Standard gate, List<Integer> qubits) {
        return gate.definition().orElseThrow().operations().stream()
                .map(part -> part.mapQubits(qubits::get))
                .toList();
    }

    private void controlled(Gate gate, List<Integer> controls, List<Integer> targets, List<Operation> out) {
        if (gate instanceof Gate.Power power) {
            controlEach(SymbolicPower.decompose(power, targets), controls, out);
        } else if (gate.qubits() == 0) {
            Expr angle = gate.is(GPHASE)
                    ? gate.expressions().get(0)
                    : Expr.of(gate.matrix().get(0, 0).arg());
            new MultiControlled(out, goal).phase(angle, controls, spare(controls));
        } else if (gate.qubits() == 1 && !controls.isEmpty()) {
            controlledOneQubit(gate, controls, targets.get(0), out);
        } else if (gate instanceof Gate.Standard standard) {
            controlEach(definition(standard, targets), controls, out);
        } else {
            matrix(gate, controls, targets, out);
        }
    }

    private void matrix(Gate gate, List<Integer> controls, List<Integer> targets, List<Operation> out) {
        if (gate.qubits() > MAX_MATRIX_QUBITS) {
            throw new QuoinException(
                    "'" + gate.name() + "' is a matrix on " + gate.qubits() + " qubits, and the limit for"
                            + " decomposing one is " + MAX_MATRIX_QUBITS + "; give it as a circuit");
        }
        Matrix u = gate.matrix();
        Optional<List<Operation>> known = KnownMatrices.recognise(u, targets);
        if (known.isPresent()) {
            controlEach(known.get(), controls, out);
        } else if (controls.isEmpty()) {
            ShannonDecomposition.decompose(u, targets, out);
        } else {
            // In its eigenbasis the gate is diagonal, and only that part needs the controls.
            Schur schur = new Schur(u.toArray(), u.size());
            Matrix vectors = Matrix.of(schur.vectors());
            List<Operation> diagonal = new ArrayList<>();
            Multiplexor.diagonal(
                    IntStream.range(0, u.size()).mapToDouble(schur::phase).toArray(), targets, diagonal);
            ShannonDecomposition.decompose(vectors.adjoint(), targets, out);
            for (Operation part : diagonal) {
                out.add(((Operation.Apply) part).gate().is(CX) ? part : control(part, controls));
            }
            ShannonDecomposition.decompose(vectors, targets, out);
        }
    }

    /** Gates that mirror each other at the two ends undo each other anyway, and need no control. */
    private static void controlEach(List<Operation> parts, List<Integer> controls, List<Operation> out) {
        int n = parts.size();
        int mirrored = 0;
        while (mirrored < n / 2
                && parts.get(mirrored) instanceof Operation.Apply first
                && parts.get(n - 1 - mirrored)
                        .equals(new Operation.Apply(first.gate().inverse(), first.qubits()))) {
            mirrored++;
        }
        for (int i = 0; i < n; i++) {
            out.add(i < mirrored || i >= n - mirrored ? parts.get(i) : control(parts.get(i), controls));
        }
    }

    private static Operation control(Operation part, List<Integer> controls) {
        Gate gate = ((Operation.Apply) part).gate();
        return new Operation.Apply(gate.controlled(controls.size()), MultiControlled.join(controls, part.qubits()));
    }

    private void controlledOneQubit(Gate gate, List<Integer> controls, int target, List<Operation> out) {
        MultiControlled multi = new MultiControlled(out, goal);
        List<Integer> all = MultiControlled.join(controls, List.of(target));
        if (gate.is(X)) {
            multi.x(controls, target, spare(all));
        } else if (gate.isConstant()) {
            controlledMatrix(gate.matrix(), controls, target, out);
        } else if (gate.is(RZ)) {
            multi.rz(gate.expressions().get(0), controls, target, spare(all));
        } else if (gate.is(GateType.P)) {
            multi.phase(gate.expressions().get(0), all, spare(all));
        } else if (gate.is(GateType.RX) || gate.is(RY)) {
            Gate basisChange = gate.is(RY) ? GateType.SX.gate() : H.gate();
            controlEach(
                    List.of(
                            basisChange.on(target),
                            RZ.gate(gate.expressions().get(0)).on(target),
                            basisChange.inverse().on(target)),
                    controls,
                    out);
        } else if (gate.is(GateType.BUILTIN_U)) {
            List<Expr> a = gate.expressions();
            Gate phase = GPHASE.gate(a.get(0).plus(a.get(1)).plus(a.get(2)).dividedBy(2));
            controlEach(List.of(new Gate.Standard(GateType.U3, a).on(target), phase.on()), controls, out);
        } else {
            controlEach(definition((Gate.Standard) gate, List.of(target)), controls, out);
        }
    }

    /** The matrix is a phase times a rotation; taking its axis to Z leaves a controlled Rz, or for an angle of π, X. */
    private void controlledMatrix(Matrix u, List<Integer> controls, int target, List<Operation> out) {
        MultiControlled multi = new MultiControlled(out, goal);
        List<Integer> spare = spare(MultiControlled.join(controls, List.of(target)));
        EulerAngles euler = EulerAngles.of(u);
        Matrix special = u.times(Complex.phase(-euler.phase()));
        Complex top = special.get(0, 0);
        Complex bottom = special.get(1, 0);
        boolean piRotation = Math.abs(top.re()) < Angles.ROUNDING;
        if (controls.size() == 1 && !piRotation && euler.theta() != 0) {
            double gamma = euler.phase() - (euler.phi() + euler.lambda()) / 2;
            out.add(GateType.CU
                    .gate(euler.theta(), euler.phi(), euler.lambda(), gamma)
                    .on(controls.get(0), target));
            return;
        }
        double sine = StrictMath.hypot(top.im(), bottom.abs());
        double polar = sine < Angles.ROUNDING ? 0 : Angles.tidy(StrictMath.atan2(bottom.abs(), -top.im()));
        double azimuth =
                euler.theta() == 0 ? 0 : Angles.tidy(bottom.times(Complex.I).arg());
        Gate axis = GateType.U3.gate(polar, azimuth, 0);
        double angle = Angles.tidy(2 * StrictMath.atan2(sine, top.re()));
        double phase = euler.phase() - (piRotation ? Math.PI / 2 : 0);
        if (Math.abs(Angles.wrap(phase)) > Math.PI - Angles.ROUNDING) {
            // A sign is a rotation by 2π more, or one by π about the opposite axis, and then needs no phase gate.
            axis = piRotation ? GateType.U3.gate(polar + Math.PI, azimuth, 0) : axis;
            angle -= 2 * Math.PI;
            phase = 0;
        }
        out.add(axis.inverse().on(target));
        if (piRotation) {
            out.add(H.gate().on(target));
            multi.x(controls, target, spare);
            out.add(H.gate().on(target));
        } else if (angle != 0) {
            multi.rz(Expr.of(angle), controls, target, spare);
        }
        out.add(axis.on(target));
        if (!Angles.same(phase, 0)) {
            multi.phase(
                    Expr.of(Angles.tidy(Angles.wrap(phase))), controls, MultiControlled.join(List.of(target), spare));
        }
    }

    /** The nearest qubits first, as they are likeliest to be near on a device too. */
    private List<Integer> spare(List<Integer> busy) {
        if (busy.size() < 4) {
            return List.of();
        }
        Set<Integer> taken = Set.copyOf(busy);
        int centre = busy.get(busy.size() - 1);
        return borrowable.stream()
                .boxed()
                .filter(qubit -> !taken.contains(qubit))
                .sorted(Comparator.comparingInt(qubit -> Math.abs(qubit - centre)))
                .limit(busy.size())
                .toList();
    }
}
