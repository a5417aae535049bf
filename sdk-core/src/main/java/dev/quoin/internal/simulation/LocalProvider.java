package dev.quoin.internal.simulation;

import dev.quoin.backend.Backend;
import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Simulator;
import dev.quoin.circuit.QuoinException;
import java.util.Optional;
import java.util.function.Supplier;

/** The provider of one local simulator, which {@code auto} may choose. */
public abstract class LocalProvider implements BackendProvider {
    private final String name;
    private final Supplier<Simulator> maker;

    /** {@code name} is the simulator's id. */
    protected LocalProvider(String name, Supplier<Simulator> maker) {
        this.name = name;
        this.maker = maker;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Backend open(String id) {
        if (!id.equals(name)) {
            throw new QuoinException("there is no backend '" + id + "'; use '" + name + "'");
        }
        return maker.get();
    }

    @Override
    public final Optional<Simulator> simulator() {
        return Optional.of(maker.get());
    }
}
