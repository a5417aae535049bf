package dev.quoin.statevector.internal;

import dev.quoin.statevector.internal.state.State;
import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.Heap;
import dev.quoin.backend.internal.simulation.Program;
import dev.quoin.backend.internal.simulation.Sampling;
import dev.quoin.backend.internal.simulation.Simulation;

/** Simulates mixed states, so that noise is exact. */
final class DensityMatrixBackend extends Simulator {
    static final String ID = "density-matrix";
    private static final int MAX_REPORTED_QUBITS = 12;

    DensityMatrixBackend() {
        super(ID);
    }

    @Override
    protected Plan plan(Request request) {
        Sampling.requireOutputs(request, Request.Output.DENSITY_MATRIX);
        Program program = new Program(request.circuit(), true);
        int doubled = 2 * program.qubits();
        Heap.require(
                "the density matrix of " + program.qubits() + " active qubits",
                State.bytes(doubled, request.precision()));
        if (request.wants(Request.Output.DENSITY_MATRIX) && program.usersQubits() > MAX_REPORTED_QUBITS) {
            throw new UnsupportedRequestException("a density matrix is returned for at most " + MAX_REPORTED_QUBITS
                    + " qubits; ask for expectation values or probabilities");
        }
        return new Simulation<>(request, program, kind(ID, request, program));
    }

    static Simulation.Kind<State> kind(String backend, Request request, Program program) {
        int doubled = 2 * program.qubits();
        return new Simulation.Kind<>(
                backend,
                State.bytes(doubled, request.precision()),
                2 * Engine.nanos(program.size(), doubled),
                workers -> new MixedMachine(request, program, workers));
    }
}
