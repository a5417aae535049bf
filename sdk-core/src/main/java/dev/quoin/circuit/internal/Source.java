package dev.quoin.circuit.internal;

import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.SourceException;
import dev.quoin.internal.util.Expansion;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The text of a file, with the means to point at a place in it. */
public final class Source {
    private static final int MAX_BYTES = Expansion.bytes(1 << 30);

    private final String name;
    private final String text;
    private final @Nullable Path path;

    private Source(String name, String text, @Nullable Path path) {
        this.name = name;
        this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        this.path = path;
    }

    /** Text that came from no file; {@code name} is what messages call it. */
    public static Source of(String name, String text) {
        return new Source(name, text, null);
    }

    /** Reads a file. */
    public static Source read(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            return read(path.toString(), in, path);
        } catch (IOException e) {
            throw new QuoinException("cannot read " + path + ": " + reason(e), e);
        }
    }

    /** Reads a stream to its end. */
    public static Source read(String name, InputStream in) {
        try {
            return read(name, in, null);
        } catch (IOException e) {
            throw new QuoinException("cannot read " + name + ": " + reason(e), e);
        }
    }

    private static Source read(String name, InputStream in, @Nullable Path path) throws IOException {
        byte[] bytes = in.readNBytes(path != null && Files.size(path) > MAX_BYTES ? 0 : MAX_BYTES);
        if (in.read() >= 0) {
            throw new IOException("it is larger than the limit of " + (MAX_BYTES >> 20)
                    + " MiB, which is 1 GiB or an eighth of the heap");
        }
        return new Source(name, decode(bytes), path);
    }

    /** Why a file could not be used, in plain words. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        return e instanceof AccessDeniedException ? "permission was denied" : String.valueOf(e.getMessage());
    }

    /** Bytes that are not UTF-8 become U+FFFD: harmless in a comment, and reported by a reader anywhere else. */
    private static String decode(byte[] bytes) {
        int head = bytes.length < 2 ? 0x2020 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
        if (bytes.length >= 4 && bytes[head == 0 ? 0 : 2] == 0 && bytes[head == 0 ? 1 : 3] == 0) {
            return new String(bytes, Charset.forName(head == 0 ? "UTF-32BE" : "UTF-32LE"));
        } else if (head == 0xFEFF || head < 0x100) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        return new String(
                bytes, head == 0xFFFE || (head & 0xFF) == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8);
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    /** The text, without any byte-order mark. */
    public String text() {
        return text;
    }

    /** The file that it came from, if any. */
    public Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    /** The line, from 1, that holds an offset. LF, CRLF and CR all end a line. */
    public int line(int offset) {
        int line = 1;
        for (int i = 0; i < offset; i++) {
            char c = text.charAt(i);
            line += c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1)) ? 1 : 0;
        }
        return line;
    }

    /** The offset of the line break, or the end, that follows an offset. */
    public int lineEnd(int offset) {
        int end = offset;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    private int lineStart(int offset) {
        return Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
    }

    /** An error at an offset. */
    public SourceException error(int offset, String problem, String hint) {
        int start = lineStart(offset);
        return new SourceException(
                name, line(offset), offset - start + 1, text.substring(start, lineEnd(offset)), problem, hint);
    }

    /** Runs something that knows no places, and gives its failure this one. What follows a semicolon becomes the hint. */
    public <T> T locate(int offset, Supplier<T> work) {
        try {
            return work.get();
        } catch (SourceException e) {
            throw e;
        } catch (QuoinException | IllegalArgumentException e) {
            throw error(offset, e);
        }
    }

    /** A failure that knew no place, at an offset. */
    public SourceException error(int offset, RuntimeException failure) {
        String[] parts = String.valueOf(failure.getMessage()).split("; ", 2);
        return error(offset, parts[0], parts.length > 1 ? parts[1] : "check the values used here");
    }

    /** A one-line warning at an offset. */
    public String warning(int offset, String problem) {
        return name + ":" + line(offset) + ":" + (offset - lineStart(offset) + 1) + ": warning: "
                + problem.replaceAll("\\p{Cc}", " ");
    }
}
