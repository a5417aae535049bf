package dev.quoin.internal.statevector;

import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.internal.analysis.Ansatz;
import dev.quoin.internal.analysis.Ending;
import dev.quoin.internal.simulation.Heap;
import dev.quoin.internal.simulation.Program;
import dev.quoin.internal.simulation.Sampling;
import dev.quoin.internal.simulation.Simulation;
import java.util.Optional;

/** Simulates pure states, and noise by trajectories. */
final class StateVectorBackend extends Simulator {
    static final String ID = "statevector";

    StateVectorBackend() {
        super(ID);
    }

    @Override
    protected Plan plan(Request request) {
        Sampling.requireOutputs(request, Request.Output.AMPLITUDES);
        Program program = new Program(request.circuit(), false);
        Simulation.Kind<State> kind = kind(request, program);
        Heap.require("the state of " + program.qubits() + " active qubits", kind.bytes());
        if (request.wants(Request.Output.AMPLITUDES) && program.branches()) {
            throw new UnsupportedRequestException(
                    "a circuit with a reset, noise or a mid-circuit measurement has no single final state;"
                            + " ask for probabilities, expectation values or the density matrix");
        }
        return new Simulation<>(request, program, kind);
    }

    @Override
    protected Optional<Objective> prepare(Request request) {
        Circuit circuit = request.circuit();
        if (!request.noise().isEmpty()
                || request.compiler().isPresent()
                || circuit.layout().isPresent()
                || !circuit.withOperations(Ending.of(circuit.operations()).body())
                        .isUnitary()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Adjoint(request, new Ansatz(request.circuit(), request.observables())));
        } catch (UnsupportedRequestException e) {
            // Two states do not fit. One may, or another simulator may serve.
            return Optional.empty();
        }
    }

    static Simulation.Kind<State> kind(Request request, Program program) {
        return new Simulation.Kind<>(
                ID,
                State.bytes(program.qubits(), request.precision()),
                Engine.nanos(program.size(), program.qubits()),
                workers -> new PureMachine(request, program, workers));
    }
}
