package dev.quoin.synthesis.internal.decompose;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Rewrites gates by their definitions until only those of a format are left, up to global phase. */
public final class GateLowering {
    private final Set<GateType> allowed;
    private final Decomposer decomposer;

    /** {@code allowed} must have {@code cx}, {@code rx}, {@code ry} and {@code rz}. */
    public GateLowering(Set<GateType> allowed) {
        this.allowed = Set.copyOf(allowed);
        decomposer = new Decomposer(new BitSet(), Decomposer.Goal.FEWEST_CX, gate -> true);
    }

    /** The gates for one gate of an inlined circuit. */
    public List<Operation.Apply> lower(Operation.Apply apply) {
        List<Operation.Apply> out = new ArrayList<>();
        add(apply, out);
        return out;
    }

    private void add(Operation.Apply apply, List<Operation.Apply> out) {
        if (apply.qubits().isEmpty()) {
            return;
        } else if (apply.gate() instanceof Gate.Standard gate && allowed.contains(gate.type())) {
            out.add(apply);
            return;
        }
        List<Operation> parts = new ArrayList<>();
        if (apply.gate() instanceof Gate.Standard gate) {
            definition(gate).forEach(part -> parts.add(part.mapQubits(apply.qubits()::get)));
        } else {
            decomposer.decompose(apply, parts);
        }
        parts.forEach(part -> add((Operation.Apply) part, out));
    }

    /** The table's definitions end in {@code U}, so those of the phase gate and of {@code U} turn back to rotations here. */
    private static List<Operation> definition(Gate.Standard gate) {
        return switch (gate.type()) {
            case P, U1 -> List.of(new Gate.Standard(GateType.RZ, gate.angles()).on(0));
            case U, BUILTIN_U -> List.of(new Gate.Standard(GateType.U3, gate.angles()).on(0));
            default -> gate.definition().orElseThrow().operations();
        };
    }
}
