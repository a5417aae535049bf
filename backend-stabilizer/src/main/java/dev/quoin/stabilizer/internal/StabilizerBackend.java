package dev.quoin.stabilizer.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.circuit.Circuit;
import dev.quoin.stabilizer.internal.frame.BytecodeCompiler;
import dev.quoin.stabilizer.internal.frame.FramePlan;
import dev.quoin.stabilizer.internal.tableau.Tableau;
import dev.quoin.stabilizer.internal.tableau.TableauRepresentation;
import java.util.Optional;

/** Takes shots by Pauli frames where it can, and otherwise follows a tableau down each branch. */
public final class StabilizerBackend extends Simulator {
    /** What it is opened by. */
    public static final String ID = "stabilizer";

    /** Creates the backend. */
    public StabilizerBackend() {
        super(ID);
    }

    @Override
    protected Plan plan(Request request) {
        SamplingPlan.requireOutputs(request);
        CliffordRecognizer cliffords = new CliffordRecognizer();
        Circuit circuit = cliffords.recognise(request.circuit());
        InstructionList program = InstructionList.forPureStates(circuit);
        Tableau.requireRoom(program.qubits());
        double nanos = (program.size() + 20.0 * program.qubits()) * (300 + program.qubits() / 16.0);
        var kind = new Simulation.Kind<>(
                ID,
                Tableau.bytes(program.qubits()),
                nanos,
                workers -> new TableauRepresentation(program.qubits(), cliffords));
        if (!BytecodeCompiler.fits(circuit)) {
            return new Simulation<>(request, program, kind);
        }
        Optional<Plan> exact = !SamplingPlan.isExact(request)
                ? Optional.empty()
                : HeisenbergPlan.of(request, circuit, cliffords, nanos)
                        .or(() -> Optional.of(new Simulation<>(request.shots(0), program, kind)));
        return new FramePlan(request, circuit, cliffords, exact, nanos);
    }
}
