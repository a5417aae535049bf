package dev.quoin.mps.internal;

import dev.quoin.backend.Backend;
import dev.quoin.internal.simulation.LocalProvider;
import java.util.Map;

/** Provides the backend {@code "mps"}. */
public final class MpsProvider extends LocalProvider {
    /** For {@link java.util.ServiceLoader}. */
    public MpsProvider() {
        super(MpsBackend.ID, () -> new MpsBackend(Truncation.ROUNDING));
    }

    @Override
    public String description() {
        return "matrix product states: wide circuits with little entanglement, such as shallow lines";
    }

    @Override
    public Backend open(String id, Map<String, String> settings) {
        return settings.isEmpty() || !id.equals(name()) ? open(id) : new MpsBackend(Truncation.of(settings));
    }
}
