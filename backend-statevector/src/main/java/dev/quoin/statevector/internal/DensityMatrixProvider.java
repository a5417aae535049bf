package dev.quoin.statevector.internal;

import dev.quoin.internal.simulation.LocalProvider;

/** Provides the backend {@code "density-matrix"}. */
public final class DensityMatrixProvider extends LocalProvider {
    /** For {@link java.util.ServiceLoader}. */
    public DensityMatrixProvider() {
        super(DensityMatrixBackend.ID, DensityMatrixBackend::new);
    }

    @Override
    public String description() {
        return "exact simulation of noise, on half as many qubits as the state vector";
    }
}
