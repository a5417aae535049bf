package dev.quoin.qasm.internal.eval;

import dev.quoin.qasm.internal.syntax.Token;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables and qubits that a part of a program can see. */
final class Scope {
    private record Entry(Token declared, Value value, boolean constant) {}

    private final @Nullable Scope parent;
    private final boolean constantsOnly;
    private final Map<String, Entry> entries = new HashMap<>();

    /** From a gate or a subroutine, {@code constantsOnly} of the enclosing scopes are visible. */
    Scope(@Nullable Scope parent, boolean constantsOnly) {
        this.parent = parent;
        this.constantsOnly = constantsOnly;
    }

    boolean isGlobal() {
        return parent == null;
    }

    void declare(Token name, Value value, boolean constant) {
        Entry earlier = entries.putIfAbsent(name.text(), new Entry(name, value, constant));
        if (earlier != null) {
            throw name.error(
                    "'" + name.text() + "' is already declared, on line " + earlier.declared.line(),
                    "choose another name");
        }
    }

    private @Nullable Entry entry(Token name, boolean crossed) {
        Entry entry = entries.get(name.text());
        if (entry != null && crossed && !entry.constant) {
            throw name.error(
                    "'" + name.text() + "' cannot be seen inside a gate or a subroutine",
                    "pass it as an argument, or make it const");
        }
        return entry != null || parent == null ? entry : parent.entry(name, crossed || constantsOnly);
    }

    @Nullable
    Value find(Token name) {
        Entry entry = entry(name, false);
        return entry == null ? null : entry.value;
    }

    /** Where a name comes from, for the start of a hint. */
    String origin(Token name) {
        Entry entry = entry(name, false);
        return entry == null ? "" : "'" + name.text() + "' is declared on line " + entry.declared.line() + "; ";
    }

    Set<String> names() {
        Set<String> names = parent == null ? new HashSet<>() : parent.names();
        names.addAll(entries.keySet());
        return names;
    }

    /** What a name stands for, whether or not it may be used here. */
    @Nullable
    Value peek(String name) {
        Entry entry = entries.get(name);
        return entry != null ? entry.value : parent == null ? null : parent.peek(name);
    }
}
