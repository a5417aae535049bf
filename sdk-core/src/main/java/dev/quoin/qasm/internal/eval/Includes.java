package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.qasm.internal.syntax.Token;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds and keeps included files. */
public final class Includes {
    private final @Nullable Path folder;
    private final Map<Path, Source> files = new HashMap<>();

    /** {@code folder} is where a program that is no file finds what it includes. */
    public Includes(@Nullable Path folder) {
        this.folder = folder;
    }

    Source load(Token name) {
        Path base = name.source().path().map(file -> file.resolveSibling("")).orElse(folder);
        if (base == null) {
            throw name.error(
                    "cannot include '" + name.text() + "' in a program that is not a file",
                    "read it with Qasm.read(path), or give the reader an includeFolder");
        }
        try {
            return files.computeIfAbsent(base.resolve(name.text()).normalize(), Source::read);
        } catch (QuoinException | InvalidPathException e) {
            throw name.error(
                    String.valueOf(e.getMessage()),
                    "an include is \"stdgates.inc\", \"qelib1.inc\", or a path relative to the including file");
        }
    }
}
