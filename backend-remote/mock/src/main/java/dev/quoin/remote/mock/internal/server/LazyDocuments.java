package dev.quoin.remote.mock.internal.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A device's documents, which are made when they are first read. Most mocks never use their large devices. */
public final class LazyDocuments extends AbstractList<JsonNode> {
    private final Supplier<List<JsonNode>> maker;
    private @Nullable List<JsonNode> made;

    /** Keeps what will make them. */
    public LazyDocuments(Supplier<List<JsonNode>> maker) {
        this.maker = maker;
    }

    private synchronized List<JsonNode> documents() {
        made = made == null ? maker.get() : made;
        return made;
    }

    @Override
    public JsonNode get(int index) {
        return documents().get(index);
    }

    @Override
    public int size() {
        return documents().size();
    }
}
