package dev.quoin.matchgate;

import dev.quoin.matchgate.internal.MatchgateBackend;
import dev.quoin.backend.internal.simulation.LocalProvider;

/** Provides the backend {@code "matchgate"}. */
public final class MatchgateProvider extends LocalProvider {
    /** For {@link java.util.ServiceLoader}. */
    public MatchgateProvider() {
        super(MatchgateBackend.ID, MatchgateBackend::new);
    }

    @Override
    public String description() {
        return "matchgates between neighbours in a line, on hundreds of qubits";
    }
}
