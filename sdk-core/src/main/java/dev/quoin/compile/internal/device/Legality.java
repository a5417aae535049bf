package dev.quoin.compile.internal.device;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks a circuit against a target. */
public final class Legality {
    private Legality() {}

    /** The first rule of the target that the circuit breaks, if there is one. */
    public static Optional<String> violation(Target target, Circuit circuit) {
        return missingFeature(target, circuit).or(() -> otherViolation(target, circuit));
    }

    /**
     * Refuses a circuit that has a {@link #violation}.
     *
     * @throws MissingFeatureException if that is a feature which the target lacks
     */
    public static void require(Target target, Circuit circuit) {
        missingFeature(target, circuit).ifPresent(message -> {
            throw new MissingFeatureException(message);
        });
        otherViolation(target, circuit).ifPresent(message -> {
            throw new QuoinException(message);
        });
    }

    private static Optional<String> otherViolation(Target target, Circuit circuit) {
        List<String> found = new ArrayList<>();
        circuit.forEach(operation -> {
            if (found.isEmpty() && operation.bodies().isEmpty()) {
                violation(target, operation).ifPresent(found::add);
            }
        });
        if (circuit.size() > target.maxOperations().orElse(Long.MAX_VALUE)) {
            found.add("the circuit has " + circuit.size() + " operations, and the limit of " + target.name() + " is "
                    + target.maxOperations().getAsLong());
        }
        return found.stream().findFirst();
    }

    private static Optional<String> violation(Target target, Operation operation) {
        List<Integer> qubits = operation.qubits();
        for (int qubit : qubits) {
            if (!target.hasQubit(qubit)) {
                return Optional.of("'" + operation.name() + "' uses qubit " + qubit + ", which " + target.name()
                        + " does not have");
            }
        }
        if (!(operation instanceof Operation.Apply apply) || qubits.isEmpty()) {
            return Optional.empty();
        } else if (!accepts(target, apply.gate())) {
            return Optional.of("'" + apply.gate() + "' is not among the gates and angles of " + target.name()
                    + ", which has " + target.gates().keySet());
        } else if (qubits.size() == 2
                ? !target.connects(qubits.get(0), qubits.get(1))
                : qubits.size() > 2 && !target.isAllToAll()) {
            return Optional.of("'" + operation.name() + "' joins qubits " + qubits
                    + ", which have no working link in that order on " + target.name());
        } else if (qubits.size() == 2
                && !target.linkGates().isEmpty()
                && apply.gate() instanceof Gate.Standard gate
                && !target.allows(gate.type(), qubits.get(0), qubits.get(1))) {
            return Optional.of("'" + operation.name() + "' joins qubits " + qubits + ", where " + target.name()
                    + " has only " + NativeGates.on(target, qubits.get(0), qubits.get(1)));
        }
        return Optional.empty();
    }

    /** A symbolic angle is accepted only where any angle is. */
    public static boolean accepts(Target target, Gate gate) {
        List<AngleRange> ranges =
                gate instanceof Gate.Standard standard ? target.gates().get(standard.type()) : null;
        for (int i = 0; ranges != null && i < ranges.size(); i++) {
            Expr angle = gate.expressions().get(i);
            if (angle.isConstant()
                    ? !ranges.get(i).contains(angle.value())
                    : !ranges.get(i).equals(AngleRange.ANY)) {
                return false;
            }
        }
        return ranges != null || target.gates().isEmpty();
    }

    private static Optional<String> missingFeature(Target target, Circuit circuit) {
        Map<Target.Feature, Operation> needs = new LinkedHashMap<>();
        TerminalMeasurements terminal = TerminalMeasurements.of(circuit.operations());
        circuit.withOperations(terminal.body()).forEach(operation -> {
            if (operation instanceof Operation.Measure) {
                needs.putIfAbsent(Target.Feature.MID_CIRCUIT_MEASUREMENT, operation);
            }
        });
        circuit.forEach(operation -> feature(operation).ifPresent(feature -> needs.putIfAbsent(feature, operation)));
        // The most specific cause first: a condition or a reset is what makes a measurement mid-circuit.
        return needs.entrySet().stream()
                .filter(need -> !target.supports(need.getKey()))
                .min(Comparator.comparing(need -> need.getKey() == Target.Feature.MID_CIRCUIT_MEASUREMENT))
                .map(need -> "'" + need.getValue().name() + "'"
                        + (need.getValue().qubits().isEmpty()
                                ? ""
                                : " on qubit(s) " + need.getValue().qubits()) + " needs the feature '"
                        + need.getKey() + "', which " + target.name()
                        + " lacks");
    }

    private static Optional<Target.Feature> feature(Operation operation) {
        if (operation instanceof Operation.Reset) {
            return Optional.of(Target.Feature.RESET);
        } else if (operation instanceof Operation.If) {
            return Optional.of(Target.Feature.CONDITIONS);
        } else if (operation instanceof Operation.While) {
            return Optional.of(Target.Feature.LOOPS);
        } else if (operation instanceof Operation.Delay) {
            return Optional.of(Target.Feature.DELAY);
        } else if (operation instanceof Operation.Noise || operation instanceof Operation.ReadoutError) {
            return Optional.of(Target.Feature.NOISE);
        }
        boolean computes =
                operation instanceof Operation.Assign || !operation.bitsRead().isEmpty();
        return computes ? Optional.of(Target.Feature.CLASSICAL_COMPUTATION) : Optional.empty();
    }
}
