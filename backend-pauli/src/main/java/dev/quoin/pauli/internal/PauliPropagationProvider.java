package dev.quoin.pauli.internal;

import dev.quoin.internal.simulation.LocalProvider;

/** Provides the backend {@code "pauli"}. */
public final class PauliPropagationProvider extends LocalProvider {
    /** For {@link java.util.ServiceLoader}. */
    public PauliPropagationProvider() {
        super(PauliPropagationBackend.ID, PauliPropagationBackend::new);
    }

    @Override
    public String description() {
        return "Pauli propagation: expectation values of wide circuits on any layout, with noise";
    }
}
