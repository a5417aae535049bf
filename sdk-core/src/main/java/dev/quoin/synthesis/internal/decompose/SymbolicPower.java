package dev.quoin.synthesis.internal.decompose;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.internal.math.Schur;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decomposes a power whose exponent or base has parameters. If the base is V·D·V† for a diagonal D, its principal power
 * is V·D^a·V†, and only the angles of D's rotations depend on a.
 */
final class SymbolicPower {
    private static final int MAX_QUBITS = 8;
    /** An angle at which a rotation's eigenphases are all different and far from the cut. */
    private static final double PROBE = 1;
    /** As in {@link Schur#phase}, rounding must not move −1 across the cut. */
    private static final double CUT = Math.PI + 1e-12;

    /** Gates that take the eigenvectors to the basis states of {@code qubits}, and the eigenphase of each of those. */
    private record Spectrum(List<Operation> basisChange, List<Integer> qubits, List<Expr> phases) {}

    private final Gate.Power power;

    private SymbolicPower(Gate.Power power) {
        this.power = power;
    }

    /** The gates mirror each other around the diagonal part, so that a control need only act on that. */
    static List<Operation> decompose(Gate.Power power, List<Integer> qubits) {
        Spectrum base = new SymbolicPower(power).spectrum(power.gate(), qubits);
        List<Expr> phases = base.phases.stream().map(SymbolicPower::principal).toList();
        List<Operation> out = new ArrayList<>(base.basisChange);
        addDiagonal(
                phases.stream()
                        .mapToDouble(phase -> phase.isConstant() ? phase.value() : 0)
                        .toArray(),
                power.exponent(),
                base.qubits,
                out);
        phases.stream()
                .filter(phase -> !phase.isConstant())
                .distinct()
                .forEach(phase -> addDiagonal(
                        phases.stream()
                                .mapToDouble(each -> each.equals(phase) ? 1 : 0)
                                .toArray(),
                        phase.times(power.exponent()),
                        base.qubits,
                        out));
        for (int i = base.basisChange.size() - 1; i >= 0; i--) {
            out.add(inverse(base.basisChange.get(i)));
        }
        return out;
    }

    private static void addDiagonal(double[] phases, Expr factor, List<Integer> qubits, List<Operation> out) {
        List<Operation> parts = new ArrayList<>();
        Multiplexor.diagonal(phases, qubits, parts);
        for (Operation part : parts) {
            Gate.Standard gate = (Gate.Standard) ((Operation.Apply) part).gate();
            out.add(
                    gate.angles().isEmpty()
                            ? part
                            : new Operation.Apply(
                                    gate.type().gate(factor.times(gate.angles().get(0))), part.qubits()));
        }
    }

    /** The same phase in (−π, π]. */
    private static Expr principal(Expr phase) {
        return phase.minus(Expr.apply(Operator.CEILING, phase.plus(-CUT).dividedBy(2 * Math.PI))
                .times(2 * Math.PI));
    }

    private static Operation inverse(Operation gate) {
        return new Operation.Apply(((Operation.Apply) gate).gate().inverse(), gate.qubits());
    }

    private Spectrum spectrum(Gate gate, List<Integer> qubits) {
        if (gate.qubits() > MAX_QUBITS) {
            throw unbound();
        } else if (!gate.controls().isEmpty()) {
            return controlled(gate, qubits);
        } else if (gate.isConstant()) {
            return diagonalise(gate.matrix(), qubits, Expr::of);
        } else if (gate instanceof Gate.Power inner) {
            Spectrum base = spectrum(inner.gate(), qubits);
            return new Spectrum(
                    base.basisChange,
                    base.qubits,
                    base.phases.stream()
                            .map(phase -> principal(phase).times(inner.exponent()))
                            .toList());
        } else if (gate instanceof Gate.Standard rotation && isRotation(rotation.type())) {
            return diagonalise(rotation.type().gate(PROBE).matrix(), qubits, phase -> {
                double rate = Math.rint(2 * phase / PROBE) / 2;
                return rate == 0 ? Expr.of(0) : rotation.angles().get(0).times(rate);
            });
        }
        Circuit body = gate instanceof Gate.Defined defined
                ? defined.boundBody()
                : ((Gate.Standard) gate).definition().orElseThrow(this::unbound);
        return conjugated(body.inline().operations().stream()
                .filter(Operation.Apply.class::isInstance)
                .map(part -> part.mapQubits(qubits::get))
                .toList());
    }

    /** Whether a gate's angles add, so that its eigenvectors are fixed. */
    private static boolean isRotation(GateType type) {
        return GateTraits.of(type).is(GateTraits.Trait.ANGLES_ADD)
                || GateTraits.of(type).is(GateTraits.Trait.IDLE);
    }

    private static Spectrum diagonalise(Matrix unitary, List<Integer> qubits, DoubleFunction<Expr> phase) {
        Schur schur = new Schur(unitary.toArray(), unitary.size());
        Matrix vectors = Matrix.of(schur.vectors());
        List<Operation> basisChange = vectors.isDiagonal(0)
                ? List.of()
                : Decomposer.decompose(List.of(new Operation.Apply(Gate.of("eigenbasis", vectors.adjoint()), qubits)));
        return new Spectrum(
                basisChange,
                qubits,
                IntStream.range(0, unitary.size())
                        .mapToObj(i -> phase.apply(schur.phase(i)))
                        .toList());
    }

    private Spectrum controlled(Gate gate, List<Integer> qubits) {
        int count = gate.controls().size();
        int active = IntStream.range(0, count)
                .filter(gate.controls()::get)
                .map(i -> 1 << i)
                .sum();
        Spectrum base = spectrum(gate.base(), qubits.subList(count, qubits.size()));
        return new Spectrum(
                base.basisChange,
                MultiControlled.join(qubits.subList(0, count), base.qubits),
                IntStream.range(0, base.phases.size() << count)
                        .mapToObj(i -> i % (1 << count) == active ? base.phases.get(i >> count) : Expr.of(0))
                        .toList());
    }

    /** One gate between others and their inverses has that gate's eigenphases. */
    private Spectrum conjugated(List<Operation> parts) {
        int middle = parts.size() / 2;
        boolean mirrored = parts.size() % 2 == 1
                && IntStream.range(0, middle).allMatch(i -> {
                    Operation partner = parts.get(parts.size() - 1 - i);
                    return inverse(parts.get(i)).equals(partner)
                            || inverse(partner).equals(parts.get(i));
                });
        if (!mirrored) {
            throw unbound();
        }
        Spectrum core = spectrum(
                ((Operation.Apply) parts.get(middle)).gate(), parts.get(middle).qubits());
        return new Spectrum(
                Stream.concat(parts.subList(0, middle).stream(), core.basisChange.stream())
                        .toList(),
                core.qubits,
                core.phases);
    }

    private QuoinException unbound() {
        return new QuoinException(
                "'" + power + "' cannot be decomposed until its parameters have values, as its base is neither"
                        + " a constant gate nor one rotation, on up to " + MAX_QUBITS + " qubits; bind them first");
    }
}
