package dev.quoin.remote.internal.journal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A journal that ends with its backend. */
public final class MemoryStore implements Store {
    private static final class Bytes extends ByteArrayOutputStream {
        synchronized byte[] from(int offset) {
            return Arrays.copyOfRange(buf, offset, count);
        }
    }

    private final Map<String, Bytes> entries = new ConcurrentHashMap<>();
    private final Set<String> sending = ConcurrentHashMap.newKeySet();
    private final ReentrantLock writing = new ReentrantLock();

    /** An empty store. */
    public MemoryStore() {}

    private Bytes entry(String id) throws NoSuchFileException {
        return Optional.ofNullable(entries.get(id)).orElseThrow(() -> new NoSuchFileException(id));
    }

    @Override
    public Optional<Path> folder() {
        return Optional.empty();
    }

    @Override
    public List<String> ids() {
        return List.copyOf(entries.keySet());
    }

    @Override
    public byte[] read(String id, long from) throws IOException {
        return entry(id).from((int) from);
    }

    @Override
    public void replace(String id, byte[] bytes) {
        Bytes entry = new Bytes();
        entry.writeBytes(bytes);
        entries.put(id, entry);
    }

    @Override
    public void append(String id, long at, byte[] bytes) throws IOException {
        entry(id).writeBytes(bytes);
    }

    @Override
    public void delete(String id) {
        entries.remove(id);
    }

    @Override
    public Lock lockForWriting() {
        writing.lock();
        return writing::unlock;
    }

    @Override
    public Optional<Lock> tryLockForSending(String id) {
        return sending.add(id) ? Optional.of(() -> sending.remove(id)) : Optional.empty();
    }
}
