package dev.quoin.faulttolerance.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.faulttolerance.LogicalCounts;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import dev.quoin.synthesis.internal.rotation.PauliRotation;
import dev.quoin.synthesis.internal.rotation.RotationForms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts the gates of a circuit that are not Clifford gates, without expanding its sub-circuits. */
public final class GateCounter {
    /** A gate or its inverse under some controls, which come first among its wires. What they must be costs nothing. */
    private record Use(Gate gate, int controls, boolean inverted) {}

    private final Map<Use, Cost> known = new HashMap<>();
    private final Decomposer decomposer =
            new Decomposer(new BitSet(), Decomposer.Goal.CLIFFORD_T, gate -> gate.is(GateType.CCX));
    private final OptionalLong roundsPerLoop;
    private final int qubits;

    private GateCounter(int qubits, OptionalLong roundsPerLoop) {
        this.qubits = qubits;
        this.roundsPerLoop = roundsPerLoop;
    }

    /** The counts. A loop is refused unless its rounds are given. */
    public static LogicalCounts count(Circuit circuit, OptionalLong roundsPerLoop) {
        // Bits are wires too, after the qubits, since a gate may have to wait for a measurement.
        Cost total = Cost.step(circuit.qubits() + circuit.bits(), 0);
        try {
            new GateCounter(circuit.qubits(), roundsPerLoop).add(circuit.operations(), total, wire -> wire);
        } catch (ArithmeticException e) {
            throw new QuoinException("the circuit has more than 2^63 gates; estimate a smaller one", e);
        }
        long used = circuit.isPhysical()
                ? circuit.operations().stream()
                        .flatMap(operation -> operation.qubits().stream())
                        .distinct()
                        .count()
                : circuit.qubits();
        return new LogicalCounts(
                used + total.ancillas,
                total.tGates,
                total.rotations,
                total.rotationDepth(),
                total.toffolis,
                total.measurements);
    }

    private void add(List<Operation> operations, Cost total, UnaryOperator<Integer> place) {
        for (Operation operation : operations) {
            List<Integer> wires = Stream.concat(
                            operation.qubits().stream(),
                            Stream.concat(operation.bitsRead().stream(), operation.bitsWritten().stream())
                                    .distinct()
                                    .map(bit -> qubits + bit))
                    .toList();
            List<Integer> placed = wires.stream().map(place).toList();
            if (operation instanceof Operation.Apply apply) {
                if (wires.size() > apply.qubits().size()) {
                    total.append(Cost.step(wires.size(), 0), placed);
                }
                total.append(
                        cost(new Use(apply.gate(), 0, false)),
                        placed.subList(0, apply.qubits().size()));
            } else if (operation instanceof Operation.While loop) {
                Cost round = Cost.identity(wires.size());
                round.append(Cost.step(wires.size(), 0), range(0, wires.size()));
                add(loop.body(), round, wires::indexOf);
                total.append(round.times(rounds()), placed);
            } else if (!(operation instanceof Operation.Noise)) {
                Cost wait = Cost.step(wires.size(), 0);
                wait.measurements = operation instanceof Operation.Measure ? 1 : 0;
                total.append(wait, placed);
                operation.bodies().forEach(body -> add(body, total, place));
            }
        }
    }

    private long rounds() {
        return roundsPerLoop.orElseThrow(
                () -> new QuoinException(
                        "the rounds of a while loop depend on measurements; say how many to count for each loop (--loop-rounds)"));
    }

    private static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    private Cost cost(Use use) {
        Cost cost = known.get(use);
        if (cost == null) {
            cost = work(use.gate, use.controls, use.inverted);
            known.put(use, cost);
        }
        return cost;
    }

    private Cost work(Gate gate, int controls, boolean inverted) {
        if (!gate.controls().isEmpty()) {
            return cost(new Use(gate.base(), controls + gate.controls().size(), inverted));
        } else if (gate instanceof Gate.Defined defined) {
            return sequence(defined.boundBody().operations(), gate.qubits(), controls, inverted);
        } else if (gate instanceof Gate.Power power) {
            return power(power, controls, inverted);
        }
        boolean isFlip = gate.is(GateType.X) || gate.is(GateType.Y) || gate.is(GateType.Z);
        if (isFlip && controls < 3) {
            Cost cost = Cost.step(controls + 1, 0);
            cost.toffolis = controls / 2;
            return cost;
        } else if (controls > 1 && !(gate.qubits() == 0 && controls == 2)) {
            return gathered(gate, controls, isFlip ? 2 : 1, inverted);
        }
        Gate valued = withValues(gate).controlled(controls);
        if (valued.qubits() < 2) {
            return oneQubit(valued);
        }
        List<Operation> parts = new ArrayList<>();
        decomposer.decompose(new Operation.Apply(valued, range(0, valued.qubits())), parts);
        return sequence(parts, valued.qubits(), 0, inverted);
    }

    private Cost sequence(List<Operation> operations, int width, int controls, boolean inverted) {
        Cost cost = Cost.identity(controls + width);
        for (int i = 0; i < operations.size(); i++) {
            Operation operation = operations.get(inverted ? operations.size() - 1 - i : i);
            Stream<Integer> own = operation.qubits().stream().map(qubit -> controls + qubit);
            if (operation instanceof Operation.Apply apply) {
                cost.append(
                        cost(new Use(apply.gate(), controls, inverted)),
                        Stream.concat(range(0, controls).stream(), own).toList());
            } else {
                cost.append(Cost.step(operation.qubits().size(), 0), own.toList());
            }
        }
        return cost;
    }

    private Cost power(Gate.Power power, int controls, boolean inverted) {
        Gate repeated = power.gate();
        double exponent = power.exponent().isConstant() ? power.exponent().value() : Double.NaN;
        if (Double.isNaN(exponent) && isSubCircuit(repeated)) {
            throw new QuoinException("the cost of " + power + " depends on its exponent; give that a value");
        } else if (exponent == Math.rint(exponent)
                && (isSubCircuit(repeated) || repeated.base().qubits() > 2)) {
            if (Math.abs(exponent) >= 0x1p63) {
                throw new ArithmeticException();
            }
            return cost(new Use(repeated, controls, inverted != (exponent < 0))).times((long) Math.abs(exponent));
        }
        if (isSubCircuit(repeated) && !repeated.isConstant()) {
            throw new QuoinException(
                    "a fractional power of " + repeated + " needs its matrix; give its parameters values");
        }
        Circuit expanded = Circuit.builder(Math.max(1, power.qubits()))
                .addAll(List.of(new Operation.Apply(withValues(power), range(0, power.qubits()))))
                .build()
                .inline();
        return sequence(expanded.operations(), power.qubits(), controls, inverted);
    }

    private static boolean isSubCircuit(Gate gate) {
        return gate.base() instanceof Gate.Power power
                ? isSubCircuit(power.gate())
                : gate.base() instanceof Gate.Defined;
    }

    /** A ladder of Toffoli gates brings the controls down to {@code kept}, and is undone afterwards. */
    private Cost gathered(Gate gate, int controls, int kept, boolean inverted) {
        int wires = controls + gate.qubits();
        Cost inner = cost(new Use(gate, kept, inverted));
        Cost cost = Cost.step(wires, 0);
        cost.append(inner, range(controls - kept, wires));
        cost.append(Cost.step(wires, 0), range(0, wires));
        cost.toffolis += 2L * (controls - kept);
        cost.ancillas += controls - kept;
        return cost;
    }

    /** Gives whatever has no value yet one that is no special angle. */
    private static Gate withValues(Gate gate) {
        if (gate instanceof Gate.Standard standard) {
            return new Gate.Standard(
                    standard.type(),
                    standard.angles().stream().map(GateCounter::generic).toList());
        }
        return gate instanceof Gate.Power power
                ? new Gate.Power(withValues(power.gate()), generic(power.exponent()))
                : gate;
    }

    private static Expr generic(Expr value) {
        return value.isConstant()
                ? value
                : Expr.of(new SplittableRandom(value.toString().hashCode()).nextDouble(0.1, 1));
    }

    private static Cost oneQubit(Gate gate) {
        List<PauliRotation> rotations = new RotationForms()
                .of(new Operation.Apply(gate, range(0, gate.qubits())))
                .orElseThrow()
                .rotations();
        Cost cost = Cost.step(gate.qubits(), (int)
                rotations.stream().filter(each -> each.eighths() < 0).count());
        cost.tGates = rotations.stream().filter(PauliRotation::isT).count();
        return cost;
    }
}
