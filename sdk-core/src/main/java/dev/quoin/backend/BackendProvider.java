package dev.quoin.backend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Makes backends. List an implementation for {@link java.util.ServiceLoader}, and {@link Backends} will find it. */
public interface BackendProvider {
    /** The part of its backends' ids before any colon. */
    String name();

    /** What it is, in one line. */
    String description();

    /** Opens the backend with this id, which is its name or starts with its name and a colon. */
    Backend open(String id);

    /** Opens a backend with settings such as an endpoint or a token. A provider that has none refuses them. */
    default Backend open(String id, Map<String, String> settings) {
        if (!settings.isEmpty()) {
            throw new IllegalArgumentException(
                    "backend '" + id + "' takes no settings, but was given " + new TreeSet<>(settings.keySet()));
        }
        return open(id);
    }

    /** The ids of its backends. For a remote provider this may ask the service. */
    default List<String> backendIds() {
        return List.of(name());
    }

    /** Its exact local simulator, if it has one for {@code auto} to choose from. */
    default Optional<Simulator> simulator() {
        return Optional.empty();
    }
}
