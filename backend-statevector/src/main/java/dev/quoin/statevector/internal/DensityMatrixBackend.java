package dev.quoin.statevector.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.statevector.internal.state.State;

/** Simulates mixed states, so that noise is exact. */
final class DensityMatrixBackend extends Simulator {
    static final String ID = "density-matrix";
    private static final int MAX_REPORTED_QUBITS = 12;

    DensityMatrixBackend() {
        super(ID);
    }

    @Override
    protected Plan plan(Request request) {
        SamplingPlan.requireOutputs(request, Request.Output.DENSITY_MATRIX);
        InstructionList program = InstructionList.forMixedStates(request.circuit());
        int doubled = 2 * program.qubits();
        MemoryLimits.require(
                "the density matrix of " + program.qubits() + " active qubits",
                State.bytes(doubled, request.precision()));
        if (request.wants(Request.Output.DENSITY_MATRIX) && program.usersQubits() > MAX_REPORTED_QUBITS) {
            throw new UnsupportedRequestException("a density matrix is returned for at most " + MAX_REPORTED_QUBITS
                    + " qubits; ask for expectation values or probabilities");
        }
        return new Simulation<>(request, program, kind(ID, request, program));
    }

    static Simulation.Kind<State> kind(String backend, Request request, InstructionList program) {
        int doubled = 2 * program.qubits();
        return new Simulation.Kind<>(
                backend,
                State.bytes(doubled, request.precision()),
                2 * Engine.nanos(program.size(), doubled),
                workers -> new DensityMatrixRepresentation(request, program, workers));
    }
}
