package dev.quoin.matchgate.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.GateGrouping;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import java.util.List;
import java.util.function.UnaryOperator;

/** Accepts the circuits whose gates all rotate the Majorana operators. */
public final class MatchgateBackend extends Simulator {
    /** What it is opened by. */
    public static final String ID = "matchgate";

    /** Creates the backend. */
    public MatchgateBackend() {
        super(ID);
    }

    @Override
    protected Plan plan(Request request) {
        SamplingPlan.requireOutputs(request);
        try {
            return planAsWritten(request);
        } catch (UnsupportedRequestException refusal) {
            try {
                return planAsWritten(KramersWannier.dual(request).orElseThrow(() -> refusal));
            } catch (UnsupportedRequestException e) {
                throw refusal;
            }
        }
    }

    private static Plan planAsWritten(Request request) {
        InstructionList program = InstructionList.forPureStates(recognise(request.circuit()));
        double n = program.qubits();
        double bytes = 32 * n * n;
        MemoryLimits.require("the covariance matrix of " + program.qubits() + " qubits", 2 * bytes);
        double outcomes = Math.min(
                Math.pow(2, program.measuredQubits()),
                request.wants(Request.Output.PROBABILITIES) ? 1e30 : (double) request.shots());
        double nanos = program.size() * (5000 + 50 * n) + outcomes * (100 + Math.pow(program.measuredQubits(), 3));
        return new Simulation<>(
                request,
                program,
                new Simulation.Kind<>(
                        ID, bytes, nanos, workers -> new GaussianRepresentation(program.qubits(), workers)));
    }

    /** An inlined circuit with only matchgates in it, or a refusal that names the first gate that is not one. */
    public static Circuit recognise(Circuit circuit) {
        List<Operation> grouped = group(circuit.operations(), gate -> gate);
        GateGrouping.requirePauliNoise(circuit);
        return circuit.withOperations(grouped);
    }

    /** Joins gates until each is a matchgate after a change of basis. */
    static List<Operation> group(List<Operation> operations, UnaryOperator<Gate> inBasis) {
        return new GateGrouping(
                        2,
                        (gate, qubits) ->
                                MajoranaRotation.of(inBasis.apply(gate), qubits).isPresent(),
                        gate -> new UnsupportedRequestException("'" + gate.name() + "' on qubits " + gate.qubits()
                                + " is not a matchgate between neighbours"))
                .apply(operations);
    }
}
