package dev.quoin.statevector.internal;

import dev.quoin.backend.Request;
import dev.quoin.internal.simulation.LocalProvider;
import dev.quoin.statevector.internal.kernel.KernelChoice;

/** Provides the backend {@code "statevector"}. */
public final class StateVectorProvider extends LocalProvider {
    /** For {@link java.util.ServiceLoader}. */
    public StateVectorProvider() {
        super(StateVectorBackend.ID, StateVectorBackend::new);
    }

    @Override
    public String description() {
        return "dense simulation of any circuit, with "
                + KernelChoice.best(Request.Precision.DOUBLE).description();
    }
}
