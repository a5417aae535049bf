package dev.quoin.internal.util;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** For work that runs many like circuits, each of which would give the same warnings. */
public final class Warnings {
    private Warnings() {}

    /** A listener that passes each different warning on once. Thread-safe. */
    public static Consumer<String> once(Consumer<String> listener) {
        Set<String> given = ConcurrentHashMap.newKeySet();
        return warning -> {
            if (given.add(warning)) {
                listener.accept(warning);
            }
        };
    }
}
