package dev.quoin.circuit.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.util.Expansion;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Expands sub-circuits and powers, leaving table gates and matrices, with or without controls. */
public final class Inliner {

    private static final int MAX_ROOT_QUBITS = 8;
    private static final int MAX_SMALL_REPEAT = 64;

    private final Expansion expansion = new Expansion(QuoinException::new);

    private final IdentityHashMap<Circuit, Double> sizes = new IdentityHashMap<>();

    /** The fewest gates that a gate expands to, counted without expanding it. */
    private double size(Gate gate) {
        if (gate instanceof Gate.Controlled controlled) {
            return size(controlled.gate());
        } else if (gate instanceof Gate.Power power && power.exponent().isConstant()) {
            double times = Math.abs(power.exponent().value());
            Gate base = power.gate().base();
            return base instanceof Gate.Defined && times == Math.rint(times) && isRepeated(base, times)
                    ? times * size(base)
                    : 0;
        }
        if (!(gate instanceof Gate.Defined defined)) {
            return 1;
        }
        Double known = sizes.get(defined.body());
        if (known == null) {
            known = 1
                    + defined.body().operations().stream()
                            .mapToDouble(part -> part instanceof Operation.Apply apply ? size(apply.gate()) : 0)
                            .sum();
            sizes.put(defined.body(), known);
        }
        return known;
    }

    /** Whether a whole power is made by repeating the gate, and not from its matrix. */
    private static boolean isRepeated(Gate gate, double exponent) {
        return Math.abs(exponent) <= MAX_SMALL_REPEAT || gate.qubits() > 2 || !gate.isConstant();
    }

    /** The operations with each gate expanded, at any depth. */
    public List<Operation> inline(List<Operation> operations) {
        List<Operation> out = new ArrayList<>(operations.size());
        for (Operation operation : operations) {
            if (operation instanceof Operation.Apply apply
                    && isCompound(apply.gate().base())) {
                expansion.expect(size(apply.gate()));
                expand(apply.gate(), false, List.of(), apply.qubits(), out);
            } else {
                out.add(operation.mapBodies(this::inline));
            }
        }
        return out;
    }

    private static boolean isCompound(Gate gate) {
        return gate instanceof Gate.Defined || gate instanceof Gate.Power;
    }

    /** Emits the gate, or its inverse, under controls. {@code qubits} lists the controls and then the gate's own. */
    private void expand(Gate gate, boolean invert, List<Boolean> controls, List<Integer> qubits, List<Operation> out) {
        expansion.step();
        if (gate instanceof Gate.Controlled controlled) {
            expand(controlled.gate(), invert, Gates.concat(controls, controlled.values()), qubits, out);
        } else if (gate instanceof Gate.Defined defined) {
            expandBody(defined.boundBody(), invert, controls, qubits, out);
        } else if (gate instanceof Gate.Power power && power.exponent().isConstant()) {
            double exponent = power.exponent().value();
            expandPower(power.gate(), invert ? -exponent : exponent, controls, qubits, out);
        } else if (!invert) {
            out.add(new Operation.Apply(gate.controlled(controls), qubits));
        } else if (gate instanceof Gate.Unitary unitary) {
            expand(Gate.of(unitary.name() + "_dg", unitary.matrix().adjoint()), false, controls, qubits, out);
        } else if (gate instanceof Gate.Standard standard && standard.inverse() instanceof Gate.Power) {
            expandBody(standard.definition().orElseThrow(), true, controls, qubits, out);
        } else {
            expand(gate.inverse(), false, controls, qubits, out);
        }
    }

    private void expandBody(
            Circuit body, boolean invert, List<Boolean> controls, List<Integer> qubits, List<Operation> out) {
        List<Operation> operations = body.operations();
        List<Integer> controlQubits = qubits.subList(0, controls.size());
        for (int i = 0; i < operations.size(); i++) {
            Operation placed = operations
                    .get(invert ? operations.size() - 1 - i : i)
                    .mapQubits(qubit -> qubits.get(controls.size() + qubit));
            if (placed instanceof Operation.Apply apply) {
                expand(apply.gate(), invert, controls, Gates.concat(controlQubits, apply.qubits()), out);
            } else {
                out.add(placed);
            }
        }
    }

    private void expandPower(
            Gate gate, double exponent, List<Boolean> controls, List<Integer> qubits, List<Operation> out) {
        boolean whole = exponent == Math.rint(exponent);
        if (Math.abs(exponent) == 1) {
            expand(gate, exponent < 0, controls, qubits, out);
        } else if (!gate.controls().isEmpty()) {
            expandPower(gate.base(), exponent, Gates.concat(controls, gate.controls()), qubits, out);
        } else if (whole
                && gate instanceof Gate.Standard standard
                && GateTraits.has(standard, GateTraits.Trait.ANGLES_ADD)) {
            expand(standard.type().gate(standard.angles().get(0).times(exponent)), false, controls, qubits, out);
        } else if (whole && isRepeated(gate, exponent)) {
            expansion.expect(Math.abs(exponent));
            for (long i = 0; i < Math.abs(exponent); i++) {
                expand(gate, exponent < 0, controls, qubits, out);
            }
        } else if (!gate.isConstant()) {
            out.add(new Operation.Apply(gate.power(exponent).controlled(controls), qubits));
        } else if (gate.qubits() > MAX_ROOT_QUBITS) {
            throw new QuoinException("pow(" + exponent + ") of '" + gate.name() + "' needs its matrix, and it acts on "
                    + gate.qubits() + " qubits; the limit for a fractional power is " + MAX_ROOT_QUBITS);
        } else {
            expand(Gate.of("pow", gate.matrix().power(exponent)), false, controls, qubits, out);
        }
    }
}
