package dev.quoin.examples;

import dev.quoin.algorithms.Runner;
import dev.quoin.algorithms.StabilizerCode;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.noise.Channels;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Stores a qubit in the five-qubit code while each physical qubit is depolarised. It needs a simulator. */
public final class ErrorCorrection {
    private ErrorCorrection() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            StabilizerCode code = StabilizerCode.FIVE_QUBIT;
            Circuit plus = Circuit.builder(1).h(0).build();
            for (double p : List.of(0.01, 0.05, 0.3)) {
                CircuitBuilder harm = Circuit.builder(code.qubits());
                IntStream.range(0, code.qubits()).forEach(qubit -> harm.noise(Channels.depolarizing(p, 1), qubit));
                double lost = code.failureRate(Runner.on(backend).seed(1), plus, harm.build(), 100_000)
                        .value();
                System.out.printf(Locale.ROOT, "noise %.2f: bare %.4f, encoded %.4f%n", p, 2 * p / 3, lost);
            }
        }
    }
}
