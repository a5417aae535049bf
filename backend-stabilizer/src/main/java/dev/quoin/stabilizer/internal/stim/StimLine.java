package dev.quoin.stabilizer.internal.stim;

import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.internal.util.Spelling;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** Scans a Stim file, one instruction at a time. A target is a number with flags in its high bits. */
final class StimLine {
    static final int VALUE = (1 << 24) - 1;
    /** Two bits that hold a Pauli's code. */
    static final int PAULI_SHIFT = 24;

    static final int INVERTED = 1 << 26;
    static final int RECORD = 1 << 27;
    static final int COMBINER = 1 << 28;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    static final double[] NONE = {};

    String name = "";
    double[] arguments = NONE;
    int[] targets = new int[16];
    int count;
    int start;

    private final Source source;
    private final String examples;
    private final String text;
    private final char[] chars;
    private int[] offsets = new int[16];
    private int at;

    /** {@code examples} shows some instructions, for error messages. */
    StimLine(Source source, String examples) {
        this.examples = examples;
        this.source = source;
        text = source.text();
        chars = text.toCharArray();
    }

    SourceException error(String problem, String hint) {
        return source.error(start, problem, hint);
    }

    SourceException error(int target, String problem, String hint) {
        return source.error(offsets[target], problem, hint);
    }

    private char peek() {
        return at < chars.length ? chars[at] : '\n';
    }

    private void skipBlanks() {
        while (peek() == ' ' || peek() == '\t' || (peek() > 127 && Spelling.isBlank(peek()))) {
            at++;
        }
        at = peek() == '#' ? source.lineEnd(at) : at;
    }

    private boolean atLineEnd() {
        return peek() == '\n' || peek() == '\r';
    }

    /** Skips blanks, and tells whether the instruction goes on. */
    boolean hasTarget() {
        skipBlanks();
        return !atLineEnd() && peek() != '}';
    }

    boolean sees(char next) {
        return peek() == next;
    }

    boolean take(String word) {
        boolean found = text.regionMatches(true, at, word, 0, word.length());
        at += found ? word.length() : 0;
        return found;
    }

    /** Reads the next name, tag and arguments. A closing brace counts as a name. False at the end of the file. */
    boolean next() {
        for (skipBlanks(); atLineEnd(); skipBlanks()) {
            if (at++ >= text.length()) {
                return false;
            }
        }
        start = at;
        arguments = NONE;
        if (peek() == '}') {
            name = text.substring(at, ++at);
            return true;
        }
        while (peek() == '_' || (peek() < 128 && Character.isLetterOrDigit(peek()))) {
            at++;
        }
        if (at == start) {
            throw unexpected("an instruction");
        }
        name = text.substring(start, at).toUpperCase(Locale.ROOT);
        if (peek() == '[') {
            until(']');
        }
        if (peek() == '(') {
            int open = at;
            String list = until(')');
            arguments = list.isBlank()
                    ? NONE
                    : Arrays.stream(list.split(",", -1))
                            .mapToDouble(item -> number(item, open))
                            .toArray();
        }
        return true;
    }

    private String until(char close) {
        int open = at;
        for (; peek() != close; at++) {
            if (atLineEnd()) {
                throw source.error(open, "this bracket is not closed", "add '" + close + "' on the same line");
            }
        }
        return text.substring(open + 1, at++);
    }

    private double number(String item, int offset) {
        String plain = Spelling.plain(item).strip();
        if (!NUMBER.matcher(plain).matches() || !Double.isFinite(Double.parseDouble(plain))) {
            throw source.error(offset + 1, "'" + item.strip() + "' is not a number", "write arguments like (0.001, 2)");
        }
        return Double.parseDouble(plain);
    }

    /** Reads the count of a REPEAT, and its opening brace. */
    int rounds() {
        skipBlanks();
        int rounds = whole(Integer.MAX_VALUE);
        skipBlanks();
        if (!take("{")) {
            throw unexpected("'{'");
        } else if (rounds == 0) {
            throw error("a block cannot be repeated 0 times", "remove it");
        }
        return rounds;
    }

    void readTargets() {
        count = 0;
        while (hasTarget()) {
            if (count == targets.length) {
                targets = Arrays.copyOf(targets, 2 * count);
                offsets = Arrays.copyOf(offsets, 2 * count);
            }
            offsets[count] = at;
            targets[count++] = peek() >= '0' && peek() <= '9' ? whole(VALUE) : target();
        }
    }

    private int target() {
        if (take("*")) {
            return COMBINER;
        } else if (take("rec[")) {
            boolean negative = Spelling.plain(String.valueOf(peek())).equals("-");
            at += negative ? 1 : 0;
            int back = negative ? whole(VALUE) : 0;
            if (back == 0 || !take("]")) {
                throw unexpected("a result counted from the end, like rec[-1],");
            }
            return RECORD | back;
        } else if (text.regionMatches(true, at, "sweep[", 0, 6)) {
            throw source.error(at, "sweep bits are not supported", "write out the gates for the values that you want");
        }
        int flags = take("!") ? INVERTED : 0;
        int pauli = take("X") ? 1 : take("Z") ? 2 : take("Y") ? 3 : 0;
        return flags | (pauli << PAULI_SHIFT) | whole(VALUE);
    }

    int whole(int max) {
        int first = at;
        long value = 0;
        for (; peek() >= '0' && peek() <= '9'; at++) {
            value = 10 * value + peek() - '0';
            if (value > max) {
                throw source.error(first, "this number is past the limit of " + max, "use a smaller one");
            }
        }
        if (at == first) {
            throw unexpected("a whole number");
        }
        return (int) value;
    }

    SourceException unexpected(String wanted) {
        return source.error(
                Math.min(at, text.length()),
                "expected " + wanted + " but found "
                        + (atLineEnd() ? "the end of the line" : Spelling.describe(text.codePointAt(at))),
                "an instruction reads like " + examples);
    }
}
