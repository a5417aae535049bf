package dev.quoin.noise.internal;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.util.Expansion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Opens up sub-circuits and the modifiers {@code inv}, {@code pow} and {@code ctrl}, and puts its noise after each gate inside. */
final class GateSites {
    /** The table gate that each is with so many controls, where there is one. */
    private static final Map<List<Object>, GateType> WITH_CONTROLS = new HashMap<>();

    static {
        for (GateType type : GateType.values()) {
            Gate gate = type.gate(new double[type.angles()]);
            WITH_CONTROLS.putIfAbsent(
                    List.of(gate.base().name(), gate.controls().size()), type);
        }
    }

    /** The modifiers around a gate. {@code inSubCircuit} tells whether the controls were written on a sub-circuit that holds it. */
    private record Context(boolean inverse, List<Boolean> controls, boolean inSubCircuit) {
        Gate applyTo(Gate gate) {
            return (inverse ? gate.inverse() : gate).controlled(controls);
        }
    }

    private final Set<String> named;
    private final Set<String> seen;
    private final Function<NoiseSite, List<Operation>> noiseAfter;
    private final Expansion expansion = new Expansion(QuoinException::new);

    /** A gate whose name is in {@code named} is not opened up. {@code seen} gains the name of every gate on the way. */
    GateSites(Set<String> named, Set<String> seen, Function<NoiseSite, List<Operation>> noiseAfter) {
        this.named = named;
        this.seen = seen;
        this.noiseAfter = noiseAfter;
    }

    void add(Operation.Apply apply, List<Operation> out) {
        add(apply.gate(), new Context(false, List.of(), false), apply.qubits(), out);
    }

    /** {@code qubits} lists the context's controls, and then the gate's own. */
    private void add(Gate gate, Context context, List<Integer> qubits, List<Operation> out) {
        expansion.step();
        seen.add(gate.name());
        if (named.contains(gate.name()) || gate instanceof Gate.Standard || gate instanceof Gate.Unitary) {
            addWhole(gate, context, qubits, out);
        } else if (gate instanceof Gate.Controlled controlled) {
            add(
                    controlled.gate(),
                    new Context(context.inverse, concat(context.controls, controlled.values()), context.inSubCircuit),
                    qubits,
                    out);
        } else if (gate instanceof Gate.Defined defined) {
            addBody(defined.boundBody().operations(), context, qubits, out);
        } else {
            addPower((Gate.Power) gate, context, qubits, out);
        }
    }

    private void addBody(List<Operation> body, Context context, List<Integer> qubits, List<Operation> out) {
        List<Integer> controls = qubits.subList(0, context.controls.size());
        Context inner = new Context(context.inverse, context.controls, !controls.isEmpty());
        for (int i = 0; i < body.size(); i++) {
            Operation part = body.get(context.inverse ? body.size() - 1 - i : i)
                    .mapQubits(qubit -> qubits.get(controls.size() + qubit));
            if (part instanceof Operation.Apply apply) {
                add(apply.gate(), inner, concat(controls, part.qubits()), out);
            } else {
                out.add(part);
                out.addAll(noiseAfter.apply(NoiseSite.of(part)));
            }
        }
    }

    /** A whole power repeats its gate. Any other cannot be taken apart, so the noise of one use of the gate follows it. */
    private void addPower(Gate.Power power, Context context, List<Integer> qubits, List<Operation> out) {
        double exponent = power.exponent().isConstant() ? power.exponent().value() : Double.NaN;
        List<Operation> once = new ArrayList<>();
        add(
                power.gate(),
                new Context(context.inverse ^ (exponent < 0), context.controls, context.inSubCircuit),
                qubits,
                once);
        List<Operation> noise =
                once.stream().filter(Operation.Noise.class::isInstance).toList();
        if (exponent != Math.rint(exponent) || noise.isEmpty()) {
            out.add(new Operation.Apply(context.applyTo(power), qubits));
            out.addAll(noise);
            return;
        }
        for (long round = 0; round < Math.abs(exponent); round++) {
            once.forEach(operation -> expansion.step());
            out.addAll(once);
        }
    }

    /** With its modifiers, a gate may be another of the table: {@code ctrl @ x} is {@code cx}, and {@code inv @ s} is {@code sdg}. */
    private void addWhole(Gate gate, Context context, List<Integer> qubits, List<Operation> out) {
        Gate modified = context.applyTo(gate);
        GateType same = modified instanceof Gate.Controlled && modified.base() instanceof Gate.Standard base
                ? WITH_CONTROLS.get(List.of(base.name(), modified.controls().size()))
                : modified instanceof Gate.Standard standard ? standard.type() : null;
        boolean replaced = same != null
                && modified instanceof Gate.Controlled
                && !modified.controls().contains(false);
        Operation operation = new Operation.Apply(
                same != null && replaced ? new Gate.Standard(same, modified.expressions()) : modified, qubits);
        boolean controlledDirectly =
                !context.controls.isEmpty() && !context.inSubCircuit && gate instanceof Gate.Standard;
        out.add(operation);
        out.addAll(noiseAfter.apply(
                same != null && (controlledDirectly || named.contains(same.toString()))
                        ? new NoiseSite(operation, same.toString(), qubits)
                        : new NoiseSite(
                                operation, gate.name(), qubits.subList(context.controls.size(), qubits.size()))));
    }

    private static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
