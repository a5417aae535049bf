package dev.quoin.statevector;

import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;

/** Accepts the requests whose state fits in memory. */
final class StateVectorBackend extends Simulator {
    static final String ID = "statevector";

    private static final long MAX_SAMPLES = 100_000_000;

    StateVectorBackend() {
        super(ID);
    }

    @Override
    protected Plan plan(Request request) {
        Program program = new Program(request.circuit());
        Heap.requireRoomForState(program.qubits());
        if (request.wants(Request.Output.AMPLITUDES) && program.branches()) {
            throw new UnsupportedRequestException(
                    "a circuit with a reset, noise or a mid-circuit measurement has no single final state;"
                            + " ask for probabilities or expectation values");
        } else if (request.wants(Request.Output.SAMPLES) && request.shots() > MAX_SAMPLES) {
            throw new UnsupportedRequestException(
                    "the limit for keeping each shot is " + MAX_SAMPLES + " shots; ask for counts only");
        }
        return new Simulation(request, program, Heap.statesThatFit(program.qubits()));
    }
}
