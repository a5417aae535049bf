package dev.quoin.circuit;

/**
 * A fault at a place in a text file. The message is ready to show:
 *
 * <pre>
 * ghz.qasm:6:12: error: index 3 is outside register 'q', which holds q[0] to q[2]
 *   6 | cx q[1], q[3];
 *     |            ^
 *   help: 'q' is declared on line 3; use a lower index, or widen it
 * </pre>
 */
public final class SourceException extends QuoinException {
    private static final long serialVersionUID = 1L;
    private static final int CONTEXT = 70;

    private final String file;
    private final int line;
    private final int column;
    private final String problem;

    /** Creates the exception. Lines and columns count from 1; {@code text} is the line at fault. */
    public SourceException(String file, int line, int column, String text, String problem, String hint) {
        super(file + ":" + line + ":" + column + ": error: " + printable(problem) + "\n" + excerpt(line, column, text)
                + "\n  help: " + printable(hint));
        this.file = file;
        this.line = line;
        this.column = column;
        this.problem = problem;
    }

    private static String excerpt(int line, int column, String text) {
        int from = Math.min(text.length(), Math.max(0, column - 1 - CONTEXT));
        int to = Math.min(text.length(), from + 2 * CONTEXT);
        String lead = from > 0 ? "..." : "";
        return "  " + line + " | " + lead + printable(text.substring(from, to)) + (to < text.length() ? "..." : "")
                + "\n  " + " ".repeat(Integer.toString(line).length()) + " | "
                + " ".repeat(lead.length() + Math.max(0, column - 1 - from)) + "^";
    }

    /** Control characters from a file must not reach a terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** The name of the file. */
    public String file() {
        return file;
    }

    /** The line, counted from 1. */
    public int line() {
        return line;
    }

    /** The column, counted from 1. */
    public int column() {
        return column;
    }

    /** What is wrong, without the place or the hint. */
    public String problem() {
        return problem;
    }
}
