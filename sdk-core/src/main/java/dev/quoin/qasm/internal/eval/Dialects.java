package dev.quoin.qasm.internal.eval;

import dev.quoin.qasm.Qasm;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from a program's text which tool wrote it. */
public final class Dialects {
    /** Qiskit's definition of CX, which is one only if {@code U} has the textbook's phase. */
    private static final Pattern CX_FROM_U =
            Pattern.compile("gate cx \\w+, ?\\w+ ?\\{\\s*ctrl @ U\\((pi|π), ?0, ?(pi|π)\\)");

    private Dialects() {}

    /** {@code AUTO} if nothing shows. */
    public static Qasm.Dialect of(String text) {
        if (hasLine(text, "\"hqslib1", Pattern.compile("include\\s*\"hqslib1"))) {
            return Qasm.Dialect.PYTKET;
        } else if (hasLine(text, "braket", Pattern.compile("#?pragma\\s+braket\\b"))) {
            return Qasm.Dialect.BRAKET;
        }
        boolean qiskit = hasLine(text, "_gate_q_0", Pattern.compile("gate .*\\b_gate_q_0\\b"))
                || hasLine(text, "gate cx ", CX_FROM_U);
        return qiskit ? Qasm.Dialect.QISKIT : Qasm.Dialect.AUTO;
    }

    /** Whether a statement starts like this. Only the lines that hold {@code word} are tried, since files can be huge. */
    public static boolean hasLine(String text, String word, Pattern statement) {
        Matcher matcher = statement.matcher(text);
        for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length())) {
            int start = at;
            while (start > 0 && at - start < 1000 && "\r\n;}".indexOf(text.charAt(start - 1)) < 0) {
                start--;
            }
            while (Character.isWhitespace(text.charAt(start))) {
                start++;
            }
            if (matcher.region(start, text.length()).lookingAt()) {
                return true;
            }
        }
        return false;
    }
}
