package dev.quoin.cli;

import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Source;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The streams that a command talks through. Data goes to {@code out}, and all else to {@code err}. */
record Console(InputStream in, OutputStream bytes, PrintWriter out, PrintWriter err, boolean showProgress) {
    /** Something to be written. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static Console of(InputStream in, OutputStream bytes, PrintWriter err, boolean showProgress) {
        return new Console(in, bytes, new PrintWriter(bytes, false, StandardCharsets.UTF_8), err, showProgress);
    }

    static Console system() {
        // Java cannot tell whether standard error alone is a terminal, so the launcher does.
        return of(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                Boolean.getBoolean("quoin.terminal"));
    }

    /** Refuses a file whose folder is not there. */
    static void requireFolder(String file) {
        Path folder = Path.of(file).toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw new QuoinException("cannot write " + file + ": there is no such folder; make it first");
        }
    }

    void write(String file, String text) {
        write(file, stream -> stream.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes to standard output for {@code -}, and otherwise to a file that appears whole or not at all. */
    void write(String file, Content content) {
        try {
            if (file.equals("-")) {
                out.flush();
                content.writeTo(bytes);
                return;
            }
            Path path = Path.of(file);
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                write(path, content);
                return;
            }
            Path destination = Files.exists(path) ? path.toRealPath() : path;
            Path draft = destination.resolveSibling(
                    ".quoin-" + ProcessHandle.current().pid() + ".tmp");
            draft.toFile().deleteOnExit();
            write(draft, content);
            Files.move(draft, destination, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new QuoinException(
                    "cannot write " + (file.equals("-") ? "the output" : file) + ": " + Source.reason(e), e);
        }
    }

    private static void write(Path path, Content content) throws IOException {
        try (OutputStream stream = Files.newOutputStream(path)) {
            content.writeTo(stream);
        }
    }
}
