package dev.quoin.stabilizer.internal;

import dev.quoin.stabilizer.internal.frame.CircuitCode;
import dev.quoin.stabilizer.internal.frame.FramePlan;
import dev.quoin.stabilizer.internal.tableau.Tableau;
import dev.quoin.stabilizer.internal.tableau.TableauMachine;
import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.circuit.Circuit;
import dev.quoin.backend.internal.simulation.Program;
import dev.quoin.backend.internal.simulation.Sampling;
import dev.quoin.backend.internal.simulation.Simulation;
import java.util.Optional;

/** Takes shots by Pauli frames where it can, and otherwise follows a tableau down each branch. */
public final class StabilizerBackend extends Simulator {
    public static final String ID = "stabilizer";

    public StabilizerBackend() {
        super(ID);
    }

    @Override
    protected Plan plan(Request request) {
        Sampling.requireOutputs(request);
        Cliffords cliffords = new Cliffords();
        Circuit circuit = cliffords.recognise(request.circuit());
        Program program = new Program(circuit, false);
        Tableau.requireRoom(program.qubits());
        double nanos = (program.size() + 20.0 * program.qubits()) * (300 + program.qubits() / 16.0);
        var kind = new Simulation.Kind<>(
                ID, Tableau.bytes(program.qubits()), nanos, workers -> new TableauMachine(program.qubits(), cliffords));
        if (!CircuitCode.fits(circuit)) {
            return new Simulation<>(request, program, kind);
        }
        Optional<Plan> exact = !Sampling.isExact(request)
                ? Optional.empty()
                : DampedPlan.of(request, circuit, cliffords, nanos)
                        .or(() -> Optional.of(new Simulation<>(request.shots(0), program, kind)));
        return new FramePlan(request, circuit, cliffords, exact, nanos);
    }
}
