package dev.quoin.tensor.internal;

import dev.quoin.internal.simulation.LocalProvider;

/** Provides the backend {@code "tensor"}. */
public final class TensorProvider extends LocalProvider {
    /** For {@link java.util.ServiceLoader}. */
    public TensorProvider() {
        super(TensorBackend.ID, TensorBackend::new);
    }

    @Override
    public String description() {
        return "exact contraction of an observable's light cone, or of single amplitudes";
    }
}
