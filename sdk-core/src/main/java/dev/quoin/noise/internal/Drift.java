package dev.quoin.noise.internal;

import dev.quoin.circuit.Operation;
import dev.quoin.noise.Channels;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A steady turn about Z of qubits that wait.
 *
 * @param hertz how far their frequency is off
 * @param chosen which qubits
 */
public record Drift(double hertz, Predicate<Integer> chosen) implements NoiseRule {
    @Override
    public void add(NoiseSite site, List<Operation> before, List<Operation> after) {
        if (site.operation() instanceof Operation.Delay delay) {
            after.addAll(whileWaiting(delay.qubit(), NoiseRule.seconds(delay)));
        }
    }

    @Override
    public List<Operation> whileWaiting(int qubit, double seconds) {
        return chosen.test(qubit)
                ? List.of(new Operation.Noise(Channels.coherent("Z", 2 * Math.PI * hertz * seconds), List.of(qubit)))
                : List.of();
    }

    @Override
    public Optional<String> description() {
        return Optional.of("'drift'");
    }
}
