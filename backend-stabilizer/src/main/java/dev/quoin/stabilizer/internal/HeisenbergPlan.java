package dev.quoin.stabilizer.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.pauli.PauliChannel;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Expectation values under Pauli noise. Each channel only shrinks a Pauli product, as it is carried back through the gates. */
record HeisenbergPlan(Request request, List<Operation> body, CliffordRecognizer cliffords, double cost)
        implements Simulator.Plan {
    static Optional<Simulator.Plan> of(Request request, Circuit circuit, CliffordRecognizer cliffords, double cost) {
        List<Operation> body = TerminalMeasurements.of(TerminalMeasurements.withoutInitialResets(circuit.operations()))
                .body();
        boolean applies = !request.wants(Request.Output.PROBABILITIES)
                && body.stream()
                        .allMatch(operation ->
                                operation instanceof Operation.Apply || operation instanceof Operation.Noise);
        return applies ? Optional.of(new HeisenbergPlan(request, body, cliffords, cost)) : Optional.empty();
    }

    @Override
    public Result.Builder execute(DoubleConsumer progress) {
        IdentityHashMap<Channel, PauliChannel> mixtures = new IdentityHashMap<>();
        List<Double> values = new ArrayList<>();
        for (PauliSum sum : request.observables()) {
            double value = 0;
            for (PauliSum.Term term : sum.terms()) {
                progress.accept((double) values.size() / request.observables().size());
                value += term.coefficient() * expectation(term.factors(), mixtures);
            }
            values.add(value);
        }
        return Result.builder(StabilizerBackend.ID, request.circuit().classicalRegisters())
                .expectations(values);
    }

    private double expectation(Map<Integer, PauliSum.Pauli> factors, IdentityHashMap<Channel, PauliChannel> mixtures) {
        PauliString product = PauliString.of(factors);
        double damping = 1;
        for (int i = body.size() - 1; i >= 0; i--) {
            List<Integer> qubits = body.get(i).qubits();
            PauliString local = product.restrictedTo(qubits);
            if (body.get(i) instanceof Operation.Noise noise) {
                damping *= mixtures.computeIfAbsent(
                                noise.channel(),
                                channel -> PauliChannel.of(channel).orElseThrow())
                        .damping(local);
            } else if (!local.equals(PauliString.IDENTITY)) {
                List<CliffordRecognizer.Step> word = cliffords.word(((Operation.Apply) body.get(i)).gate());
                for (int k = word.size() - 1; k >= 0; k--) {
                    product = word.get(k).inverse().conjugate(product, qubits::get);
                }
            }
        }
        return damping * (product.isDiagonal() ? product.sign() : 0);
    }
}
