package dev.quoin.backend.internal.gradient;

import dev.quoin.circuit.internal.Parameters;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A circuit in which each gate that has parameters is a rotation about a Pauli product, which is what derivatives need. */
public final class Ansatz {
    /**
     * An operation.
     *
     * @param operation a rotation, or something with no parameters
     * @param axis a rotation's letter on each of its qubits
     */
    public record Part(Operation operation, PauliSum.@Nullable Pauli axis) {
        /** Whether it has no parameters. */
        public boolean isConstant() {
            return axis == null;
        }
    }

    private static final Map<GateType, PauliSum.Pauli> AXES = Map.of(
            GateType.RX,
            PauliSum.Pauli.X,
            GateType.RXX,
            PauliSum.Pauli.X,
            GateType.RY,
            PauliSum.Pauli.Y,
            GateType.RYY,
            PauliSum.Pauli.Y,
            GateType.RZ,
            PauliSum.Pauli.Z,
            GateType.RZZ,
            PauliSum.Pauli.Z,
            GateType.P,
            PauliSum.Pauli.Z);

    private final Circuit circuit;
    private final Parameters parameters;
    private final List<Part> parts = new ArrayList<>();

    /** Takes a circuit whose parameters are all in gates that read no bits. */
    public Ansatz(Circuit given) {
        circuit = given.inline();
        parameters = new Parameters(given.parameters());
        circuit.operations().forEach(this::add);
    }

    private void add(Operation operation) {
        if (!(operation instanceof Operation.Apply apply) || apply.gate().isConstant()) {
            parts.add(new Part(operation, null));
        } else if (!(apply.gate() instanceof Gate.Standard gate)) {
            Decomposer.decompose(List.of(operation)).forEach(this::add);
        } else if (AXES.containsKey(gate.type())) {
            parts.add(new Part(operation, AXES.get(gate.type())));
        } else if (gate.is(GateType.BUILTIN_U)) {
            List.of(
                            GateType.RZ.gate(gate.angles().get(2)),
                            GateType.RY.gate(gate.angles().get(0)),
                            GateType.RZ.gate(gate.angles().get(1)))
                    .forEach(part -> add(new Operation.Apply(part, apply.qubits())));
        } else if (!gate.is(GateType.GPHASE)) {
            gate.definition().orElseThrow().operations().forEach(part -> add(part.mapQubits(apply.qubits()::get)));
        }
    }

    /** The inlined circuit. */
    public Circuit circuit() {
        return circuit;
    }

    /** The parameters, in the order of their values. */
    public Parameters parameters() {
        return parameters;
    }

    /** The operations, in time order. */
    public List<Part> parts() {
        return parts;
    }

    private static Gate.Standard gate(Part part) {
        return (Gate.Standard) ((Operation.Apply) part.operation).gate();
    }

    /** A rotation's angle at these values. */
    public double angle(Part part, double[] values) {
        return parameters.evaluate(gate(part).angles().get(0), values).value();
    }

    /** Passes the derivative by a rotation's angle on to the parameters. */
    public void chain(Part part, double[] values, double slope, double[] slopes) {
        parameters.chain(gate(part).angles().get(0), values, slope, slopes);
    }
}
