package dev.quoin.qasm.internal.write;

import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.StandardLibrary;
import dev.quoin.qasm.internal.syntax.Lexer;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Hands out legal, distinct names for a program that is being written. */
public final class NameAllocator {
    private final Qasm.Version version;
    private final Set<String> taken;

    NameAllocator(Qasm.Version version, Collection<String> reserved) {
        this.version = version;
        this.taken = new HashSet<>(reserved);
    }

    /** {@code wanted} if it is legal and free, and otherwise something like it. */
    String claim(String wanted) {
        boolean old = version == Qasm.Version.V2;
        StringBuilder legal = new StringBuilder();
        wanted.codePoints()
                .forEach(c -> legal.appendCodePoint(
                        (c >= '0' && c <= '9') || (Lexer.isNameStart(c) && (!old || c < 128)) ? c : '_'));
        if (legal.isEmpty() || (old ? !Character.isLowerCase(legal.charAt(0)) : Character.isDigit(legal.charAt(0)))) {
            legal.insert(0, 'v');
        }
        String name = legal.toString();
        return unique(
                StandardLibrary.isKeyword(name, version) || StandardLibrary.isBuiltIn(name) || name.equals("pragma")
                        ? name + "_"
                        : name,
                taken);
    }

    /** Adds to {@code taken} the name, or a numbered one if it is there already. */
    public static String unique(String name, Set<String> taken) {
        String candidate = name;
        for (int i = taken.size() > 1000 ? taken.size() : 1; !taken.add(candidate); i++) {
            candidate = name + "_" + i;
        }
        return candidate;
    }
}
