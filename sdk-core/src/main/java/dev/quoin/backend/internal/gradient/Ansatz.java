package dev.quoin.backend.internal.gradient;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.circuit.internal.Parameters;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A circuit in which each gate that has parameters is a rotation about a Pauli product, which is what derivatives need. */
public final class Ansatz {
    /**
     * An operation.
     *
     * @param operation a rotation, or something with no parameters
     * @param generator the product that it rotates about, with its operands numbered from 0
     */
    public record Part(Operation operation, @Nullable PauliString generator) {
        /** Whether it has no parameters. */
        public boolean isConstant() {
            return generator == null;
        }
    }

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
        } else if (GateTraits.of(gate.type()).generator().isPresent()) {
            parts.add(new Part(operation, GateTraits.of(gate.type()).generator().get()));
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
