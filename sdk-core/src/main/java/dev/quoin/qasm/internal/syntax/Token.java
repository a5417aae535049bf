package dev.quoin.qasm.internal.syntax;

import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import java.util.function.Supplier;

/** A word, number or sign of a program, and its place. */
public record Token(Kind kind, String text, Source source, int offset) {
    /** The kinds of token. */
    public enum Kind {
        NAME,
        INTEGER,
        REAL,
        DURATION,
        IMAGINARY,
        STRING,
        PHYSICAL_QUBIT,
        SYMBOL,
        /** A pragma or an annotation, to the end of its line. */
        PRAGMA,
        /** What follows {@code // quoin:} in a comment; the writer keeps there what the language cannot say. */
        DIRECTIVE,
        END
    }

    /** Whether it is this name or sign. */
    public boolean is(String wanted) {
        return text.equals(wanted) && (kind == Kind.NAME || kind == Kind.SYMBOL);
    }

    /** An error at its place. */
    public SourceException error(String problem, String hint) {
        return source.error(offset, problem, hint);
    }

    /** Runs something that knows no places, and gives its failure this one. */
    public <T> T locate(Supplier<T> work) {
        return source.locate(offset, work);
    }

    /** Its line, from 1. */
    public int line() {
        return source.line(offset);
    }

    /** What a message calls it. */
    public String describe() {
        return kind == Kind.END ? "the end of the file" : "'" + text + "'";
    }
}
