package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import java.util.Locale;

/** Crossed polarisers pass no light, until a third is put between them. */
public final class Polarisers {
    private Polarisers() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            System.out.printf(Locale.ROOT, "0, 90 degrees: %.3f%n", passed(backend, 0, 90));
            System.out.printf(Locale.ROOT, "0, 45, 90 degrees: %.3f%n", passed(backend, 0, 45, 90));
        }
    }

    private static double passed(Backend backend, double... degrees) {
        int filters = degrees.length;
        // The photon is half of a Bell pair, and so unpolarised. Each filter notes on a qubit of its own whether it
        // absorbs it.
        CircuitBuilder circuit =
                Circuit.builder(filters + 2, filters).h(filters).cx(filters, filters + 1);
        for (int i = 0; i < filters; i++) {
            double angle = 2 * Math.toRadians(degrees[i]);
            circuit.ry(-angle, filters).cx(filters, i).ry(angle, filters).measure(i, i);
        }
        return backend.run(Request.of(circuit.build()).shots(4000).seed(1))
                .counts()
                .frequency("0".repeat(filters));
    }
}
