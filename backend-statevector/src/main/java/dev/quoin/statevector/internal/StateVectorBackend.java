package dev.quoin.statevector.internal;

import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.internal.gradient.Ansatz;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.statevector.internal.state.State;
import java.util.Optional;

/** Simulates pure states, and noise by trajectories. */
final class StateVectorBackend extends Simulator {
    static final String ID = "statevector";

    /** Up to here a density matrix is small, and gives exactly what trajectories would only estimate. */
    private static final int MAX_MIXED_QUBITS = 10;

    StateVectorBackend() {
        super(ID);
    }

    @Override
    protected Plan plan(Request request) {
        SamplingPlan.requireOutputs(request, Request.Output.AMPLITUDES);
        InstructionList program = InstructionList.forPureStates(request.circuit());
        Simulation.Kind<State> kind = kind(request, program);
        MemoryLimits.require("the state of " + program.qubits() + " active qubits", kind.bytes());
        SamplingPlan.requireOneStateForAmplitudes(request, program);
        Simulation<State> pure = new Simulation<>(request, program, kind);
        if (pure.mayBeEstimated() && program.qubits() <= MAX_MIXED_QUBITS) {
            InstructionList mixed = InstructionList.forMixedStates(request.circuit());
            return new Simulation<>(request, mixed, DensityMatrixBackend.kind(ID, request, mixed));
        }
        if (program.hasNoise() && program.qubits() >= TrajectoryRepresentation.FEWEST_QUBITS) {
            return new Simulation<>(
                    request,
                    program,
                    new Simulation.Kind<>(
                            ID,
                            kind.bytes(),
                            kind.nanos(),
                            workers -> new TrajectoryRepresentation(
                                    new StateVectorRepresentation(request, program, workers))));
        }
        return pure;
    }

    @Override
    protected Optional<Objective> prepare(Request request) {
        Circuit circuit = request.circuit();
        if (request.compiler().isPresent()
                || circuit.layout().isPresent()
                || !circuit.withOperations(
                                TerminalMeasurements.of(circuit.operations()).body())
                        .isUnitary()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new AdjointGradient(request, new Ansatz(request.circuit())));
        } catch (QuoinException e) {
            // Two states do not fit, or a power cannot be decomposed. Running each point may still serve.
            return Optional.empty();
        }
    }

    static Simulation.Kind<State> kind(Request request, InstructionList program) {
        return new Simulation.Kind<>(
                ID,
                State.bytes(program.qubits(), request.precision()),
                Engine.nanos(program.size(), program.qubits()),
                workers -> new StateVectorRepresentation(request, program, workers));
    }
}
