package dev.quoin.statevector;

import dev.quoin.backend.Backend;
import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Simulator;
import dev.quoin.circuit.QuoinException;
import java.util.Optional;

/** Provides the backend {@code "statevector"}. */
public final class StateVectorProvider implements BackendProvider {
    /** For {@link java.util.ServiceLoader}. */
    public StateVectorProvider() {}

    @Override
    public String name() {
        return StateVectorBackend.ID;
    }

    @Override
    public String description() {
        return "dense simulation of any circuit, with " + KernelChoice.best().description();
    }

    @Override
    public Backend open(String id) {
        if (!id.equals(name())) {
            throw new QuoinException("there is no backend '" + id + "'; use '" + name() + "'");
        }
        return new StateVectorBackend();
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.of(new StateVectorBackend());
    }
}
