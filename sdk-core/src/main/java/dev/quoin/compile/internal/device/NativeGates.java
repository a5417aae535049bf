package dev.quoin.compile.internal.device;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds gates among a target's own. */
public final class NativeGates {
    private NativeGates() {}

    /** The native gate with angles equal to these modulo 2π, or null. */
    public static Gate.@Nullable Standard fit(Target target, GateType type, double... angles) {
        List<AngleRange> ranges = target.gates().get(type);
        if (ranges == null) {
            return null;
        }
        double[] fitted = new double[angles.length];
        for (int i = 0; i < angles.length; i++) {
            OptionalDouble angle = AngleFitting.fit(ranges.get(i), angles[i]);
            if (angle.isEmpty()) {
                return null;
            }
            fitted[i] = angle.getAsDouble();
        }
        return type.gate(fitted);
    }

    /** The one-qubit gates that have no angle, or only separate values for each. */
    public static List<Gate> fixedOneQubitGates(Target target) {
        List<Gate> gates = new ArrayList<>();
        target.gates().forEach((type, ranges) -> {
            if (type.qubits() == 1
                    && !GateTraits.of(type).is(GateTraits.Trait.IDLE)
                    && ranges.stream().allMatch(AngleFitting::isDiscrete)) {
                List<List<Expr>> choices = List.of(List.of());
                for (AngleRange range : ranges) {
                    choices = choices.stream()
                            .flatMap(chosen -> range.intervals().stream()
                                    .map(value -> Stream.concat(chosen.stream(), Stream.of(Expr.of(value.min())))
                                            .toList()))
                            .toList();
                }
                choices.forEach(angles -> gates.add(angles.isEmpty() ? type.gate() : new Gate.Standard(type, angles)));
            }
        });
        return gates;
    }

    /** Whether its one-qubit gates are finite in number, so that others must be approximated. */
    public static boolean isFinite(Target target) {
        return !target.gates().isEmpty()
                && target.gates().entrySet().stream()
                        .allMatch(gate -> gate.getKey().qubits() != 1
                                || GateTraits.of(gate.getKey()).is(GateTraits.Trait.IDLE)
                                || gate.getValue().stream().allMatch(AngleFitting::isDiscrete));
    }

    /** Whether one of a native gate's angles ranges over a whole circle. */
    public static boolean takesAnyAngle(Target target, GateType type, int angle) {
        List<AngleRange> ranges = target.gates().get(type);
        return ranges != null
                && ranges.get(angle).intervals().stream()
                        .anyMatch(interval -> interval.max() - interval.min() >= 2 * Math.PI - 1e-12);
    }

    /** The error of gates whose angles a target states too coarsely, such as 1.570796326795 for π/2. */
    public static double roundingOfStatedAngles(Target target, List<Operation> operations) {
        if (isFinite(target)
                || target.gates().values().stream().flatMap(List::stream).noneMatch(AngleFitting::isInexact)) {
            return 0;
        }
        double error = 0;
        for (Operation operation : operations) {
            if (operation instanceof Operation.Apply apply
                    && apply.gate() instanceof Gate.Standard gate
                    && gate.isConstant()) {
                List<AngleRange> ranges = target.gates().getOrDefault(gate.type(), List.of());
                for (int i = 0; i < ranges.size(); i++) {
                    error += AngleFitting.movedAtMost(
                            ranges.get(i), gate.angles().get(i).value());
                }
            }
            for (List<Operation> body : operation.bodies()) {
                error += (operation instanceof Operation.While loop ? loop.limit() : 1)
                        * roundingOfStatedAngles(target, body);
            }
        }
        return error;
    }

    /** The two-qubit gates that can have these operands, in this order. */
    public static Set<GateType> on(Target target, int first, int second) {
        Set<GateType> allowed = EnumSet.noneOf(GateType.class);
        target.gates().keySet().stream()
                .filter(gate -> gate.qubits() == 2 && target.allows(gate, first, second))
                .forEach(allowed::add);
        return allowed;
    }

    /** A pair of qubits with the target's one-qubit gates, and only these of its two-qubit gates. */
    public static Target keeping(Target target, Set<GateType> twoQubitGates) {
        TargetBuilder pair = Target.builder(2).name(target.name());
        target.gates().forEach((gate, ranges) -> {
            if (gate.qubits() != 2 || twoQubitGates.contains(gate)) {
                pair.gate(gate, ranges.toArray(AngleRange[]::new));
            }
        });
        return pair.build();
    }
}
