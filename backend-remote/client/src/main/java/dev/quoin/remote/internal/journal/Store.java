package dev.quoin.remote.internal.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where a journal's entries are kept, each as bytes that only grow. Several threads and processes may share one. */
public interface Store {
    /** A lock that is held until it is closed. */
    interface Lock extends AutoCloseable {
        @Override
        void close();
    }

    /** Its folder, unless it is in memory. */
    Optional<Path> folder();

    /** The ids of its entries. */
    List<String> ids();

    /** An entry's bytes from an offset on. */
    byte[] read(String id, long from) throws IOException;

    /** Writes an entry whole or not at all, and returns once that would survive a power cut. */
    void replace(String id, byte[] bytes) throws IOException;

    /** Writes bytes in the place of any past an offset, and returns once they would survive a power cut. */
    void append(String id, long at, byte[] bytes) throws IOException;

    /** Removes an entry. */
    void delete(String id) throws IOException;

    /** Waits to be the only one who writes. It is held only for a read and a write, and never during a call. */
    Lock lockForWriting() throws IOException;

    /** Becomes the only sender of an entry, unless there is another. A sender that dies loses this, which tells it from a slow one. */
    Optional<Lock> tryLockForSending(String id) throws IOException;
}
