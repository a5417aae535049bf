package dev.quoin.remote.internal.journal;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A journal on disk, with a file for each entry that only its owner can read. It avoids the reads and writes of
 * channels, since an interrupt would close those half way.
 */
public final class FolderStore implements Store {
    private static final String ENTRY = ".json";
    private static final long RETRY_NANOS = 200_000;
    /** The lock files that this process holds. Closing any descriptor of one would free it, so each is opened only once. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    /** So that this process's own writers wait in turn, and not by trying again and again. */
    private final ReentrantLock writers = new ReentrantLock(true);

    private final Path folder;

    /** A store in a folder, which is made when first needed. */
    public FolderStore(Path folder) {
        this.folder = folder;
    }

    @Override
    public Optional<Path> folder() {
        return Optional.of(folder);
    }

    @Override
    public List<String> ids() {
        String[] names = folder.toFile().list((parent, name) -> name.endsWith(ENTRY));
        return Arrays.stream(names == null ? new String[0] : names)
                .map(name -> name.substring(0, name.length() - ENTRY.length()))
                .toList();
    }

    @Override
    public byte[] read(String id, long from) throws IOException {
        try (InputStream in = new FileInputStream(existing(id))) {
            in.skipNBytes(from);
            return in.readAllBytes();
        }
    }

    private File existing(String id) throws NoSuchFileException {
        Path file = folder.resolve(id + ENTRY);
        if (Files.notExists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        return file.toFile();
    }

    @Override
    public void replace(String id, byte[] bytes) throws IOException {
        Path draft = create(id + ".tmp");
        write(draft.toFile(), 0, bytes);
        Files.move(draft, folder.resolve(id + ENTRY), StandardCopyOption.ATOMIC_MOVE);
        boolean interrupted = Thread.interrupted();
        try {
            while (isPosix() && !syncFolder()) {
                interrupted |= Thread.interrupted();
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** False if an interrupt cut it short. */
    private boolean syncFolder() throws IOException {
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
            return true;
        } catch (ClosedByInterruptException e) {
            return false;
        }
    }

    @Override
    public void append(String id, long at, byte[] bytes) throws IOException {
        write(existing(id), at, bytes);
    }

    private static void write(File file, long at, byte[] bytes) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file, "rw")) {
            out.setLength(at);
            out.seek(at);
            out.write(bytes);
            out.getFD().sync();
        }
    }

    @Override
    public void delete(String id) throws IOException {
        for (String ending : List.of(ENTRY, ".tmp", ".lock")) {
            Files.deleteIfExists(folder.resolve(id + ending));
        }
    }

    @Override
    public Lock lockForWriting() throws IOException {
        writers.lock();
        try {
            Optional<Lock> lock = tryLock("writing.lock");
            while (lock.isEmpty()) {
                LockSupport.parkNanos(RETRY_NANOS);
                lock = tryLock("writing.lock");
            }
            Lock held = lock.get();
            return () -> {
                try {
                    held.close();
                } finally {
                    writers.unlock();
                }
            };
        } catch (IOException | RuntimeException e) {
            writers.unlock();
            throw e;
        }
    }

    @Override
    public Optional<Lock> tryLockForSending(String id) throws IOException {
        return tryLock(id + ".lock");
    }

    private Optional<Lock> tryLock(String name) throws IOException {
        Path file = create(name).toRealPath();
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        RandomAccessFile opened = null;
        boolean locked = false;
        try {
            opened = new RandomAccessFile(file.toFile(), "rw");
            locked = opened.getChannel().tryLock() != null;
        } finally {
            if (!locked) {
                release(file, opened);
            }
        }
        RandomAccessFile held = opened;
        return locked ? Optional.of(() -> release(file, held)) : Optional.empty();
    }

    private static void release(Path file, @Nullable RandomAccessFile opened) {
        try {
            if (opened != null) {
                opened.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(file);
        }
    }

    /** Makes a file, and the folder, if they are missing. */
    private Path create(String name) throws IOException {
        Path file = folder.resolve(name);
        if (Files.notExists(folder)) {
            Files.createDirectories(folder, ownerOnly("rwx------"));
        }
        // Making a file opens and closes it, so no other thread may lock it until that is over.
        synchronized (FolderStore.class) {
            try {
                return Files.exists(file) ? file : Files.createFile(file, ownerOnly("rw-------"));
            } catch (FileAlreadyExistsException madeByAnotherProcess) {
                return file;
            }
        }
    }

    private FileAttribute<?>[] ownerOnly(String permissions) {
        return isPosix()
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }

    private boolean isPosix() {
        return folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
