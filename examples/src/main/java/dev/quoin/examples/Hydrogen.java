package dev.quoin.examples;

import dev.quoin.algorithms.Runner;
import dev.quoin.algorithms.Vqe;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.PauliSum;
import java.util.Locale;

/** Finds the ground energy of the hydrogen molecule by VQE. */
public final class Hydrogen {
    private Hydrogen() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            // The molecule near its bond length of 0.735 angstrom, in the STO-3G basis and reduced by symmetry to two
            // qubits.
            PauliSum electrons =
                    PauliSum.parse("-1.052373 + 0.397937 Z0 - 0.397937 Z1 - 0.011280 Z0 Z1 + 0.180931 X0 X1");
            double nuclei = 0.529177 / 0.735;
            Circuit ansatz = Circuit.builder(2)
                    .ry(Expr.parameter("theta"), 1)
                    .x(0)
                    .cx(1, 0)
                    .build();
            Vqe.Minimum ground =
                    Vqe.minimize(Runner.on(backend).seed(1), ansatz, electrons).value();
            System.out.printf(Locale.ROOT, "ground energy: %.4f hartree%n", ground.energy() + nuclei);
        }
    }
}
