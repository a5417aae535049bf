package dev.quoin.matchgate;

import dev.quoin.internal.simulation.LocalProvider;
import dev.quoin.matchgate.internal.MatchgateBackend;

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
