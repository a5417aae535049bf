package dev.quoin.stabilizer;

import dev.quoin.internal.simulation.LocalProvider;
import dev.quoin.stabilizer.internal.StabilizerBackend;

/** Provides the backend {@code "stabilizer"}. */
public final class StabilizerProvider extends LocalProvider {
    /** For {@link java.util.ServiceLoader}. */
    public StabilizerProvider() {
        super(StabilizerBackend.ID, StabilizerBackend::new);
    }

    @Override
    public String description() {
        return "Clifford circuits with Pauli noise, on tens of thousands of qubits";
    }
}
