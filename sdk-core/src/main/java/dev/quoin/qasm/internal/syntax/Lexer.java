package dev.quoin.qasm.internal.syntax;

import dev.quoin.circuit.internal.Source;
import dev.quoin.internal.util.Spelling;
import dev.quoin.qasm.internal.eval.PlainGates;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a program into tokens, one at a time. */
public final class Lexer {
    /** What begins a comment that Quoin reads. */
    public static final String DIRECTIVE = "// quoin: ";

    /** The commonest symbols, which start no longer one. They come first among {@link #SYMBOLS}. */
    private static final String PUNCTUATION = ";,[](){}:";

    private static final List<String> SYMBOLS = List.of(
            ";", ",", "[", "]", "(", ")", "{", "}", ":", "<<=", ">>=", "**=", "->", "==", "!=", "<=", ">=", "&&", "||",
            "<<", ">>", "**", "++", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "+", "-", "*", "/", "%", "^", "&",
            "|", "~", "!", "<", ">", "=", "@", "#");
    private static final Pattern NUMBER = Pattern.compile(
            "0[xX][0-9a-fA-F_]++|0[bB][01_]++|0o[0-7_]++|(?:\\d[\\d_]*+(\\.[\\d_]*+)?|(\\.\\d[\\d_]*+))([eE][+-]?\\d[\\d_]*+)?"
                    + "(?:[ \\t]*+(dt|ns|us|µs|μs|ms|s|im)\\b)?");
    private static final int MAX_NUMBER_LENGTH = 100_000;

    private final Source source;
    private final String text;
    private final int limit;
    private final boolean inPragma;
    private final Matcher number;
    private final List<Token> directives = new ArrayList<>();
    private Token current;
    private int position;
    private int previousEnd;
    private boolean atStatementStart = true;

    Lexer(Source source) {
        this(source, Spelling.plain(source.text()), 0, source.text().length(), false);
    }

    private Lexer(Source source, String text, int start, int end, boolean inPragma) {
        this.source = source;
        this.text = text;
        this.limit = end;
        this.inPragma = inPragma;
        this.number = NUMBER.matcher(text);
        position = start;
        previousEnd = start;
        atStatementStart = !inPragma;
        this.current = scan();
    }

    /** A lexer for what follows the word {@code pragma} in one of this program's pragmas. */
    Lexer inside(Token pragma) {
        return new Lexer(
                source,
                text,
                pragma.offset() + pragma.text().indexOf("pragma") + "pragma".length(),
                pragma.offset() + pragma.text().length(),
                true);
    }

    Token peek() {
        return current;
    }

    Token next() {
        Token token = current;
        previousEnd = position;
        atStatementStart = token.kind() == Token.Kind.PRAGMA
                || (token.kind() == Token.Kind.SYMBOL
                        && ";{}".indexOf(token.text().charAt(0)) >= 0);
        current = scan();
        return token;
    }

    boolean accept(String wanted) {
        if (current.is(wanted)) {
            next();
            return true;
        }
        return false;
    }

    Token expect(String wanted) {
        if (current.is(wanted)) {
            return next();
        }
        // What is missing at the end of a line is reported there, and not at whatever comes next.
        int offset = source.lineEnd(previousEnd) < current.offset() ? previousEnd : current.offset();
        throw source.error(
                offset,
                "expected '" + wanted + "' but found " + current.describe(),
                wanted.equals(";")
                        ? "end each statement with ';', and put ',' between operands"
                        : "add '" + wanted + "' here");
    }

    /** At the start of a statement, lets {@code plain} read as far as it can. */
    void skip(PlainGates plain) {
        int end = plain.read(
                source,
                text,
                current.kind() == Token.Kind.NAME && directives.isEmpty() ? current.offset() : text.length());
        if (current.kind() == Token.Kind.NAME && directives.isEmpty() && end > current.offset()) {
            position = end;
            previousEnd = end;
            current = scan();
        }
    }

    /** The directives met since the last call. */
    List<Token> takeDirectives() {
        List<Token> taken = directives.isEmpty() ? List.of() : List.copyOf(directives);
        directives.clear();
        return taken;
    }

    private Token scan() {
        skipBlanks();
        int start = position;
        if (start >= limit) {
            return new Token(Token.Kind.END, "", source, previousEnd);
        }
        int c = text.codePointAt(start);
        int punctuation = PUNCTUATION.indexOf(c);
        if (punctuation >= 0) {
            position++;
            return new Token(Token.Kind.SYMBOL, SYMBOLS.get(punctuation), source, start);
        } else if ((c == '#' && text.startsWith("#pragma", start)) || (c == '@' && atStatementStart)) {
            return take(Token.Kind.PRAGMA, source.lineEnd(start));
        } else if (isNameStart(c)) {
            int end = nameEnd(start);
            boolean pragma = atStatementStart && end - start == 6 && text.startsWith("pragma", start);
            return pragma ? take(Token.Kind.PRAGMA, source.lineEnd(start)) : take(Token.Kind.NAME, end);
        } else if (isDigit(start) || (c == '.' && isDigit(start + 1))) {
            return number(start);
        } else if (c == '$' && isDigit(start + 1)) {
            return take(Token.Kind.PHYSICAL_QUBIT, digitsEnd(start + 1));
        } else if (c == '"' || c == '\'') {
            return string(start, (char) c);
        }
        for (String symbol : SYMBOLS) {
            if (text.startsWith(symbol, start)) {
                position += symbol.length();
                return new Token(Token.Kind.SYMBOL, symbol, source, start);
            }
        }
        throw c == 0xFFFD
                ? source.error(start, "this character is not valid UTF-8", "save the file as UTF-8")
                : source.error(
                        start,
                        String.format(Locale.ROOT, "unexpected character '%c' (U+%04X)", c, c),
                        "remove it, or type the plain ASCII sign that was meant");
    }

    private Token take(Token.Kind kind, int end) {
        Token token = new Token(kind, text.substring(position, end), source, position);
        position = end;
        return token;
    }

    private Token number(int start) {
        int end = digitsEnd(start);
        boolean fraction = text.startsWith(".", end);
        end = fraction ? digitsEnd(end + 1) : end;
        // Most numbers are plain, and the pattern is slow.
        if (end < text.length() && "],;)*/".indexOf(text.charAt(end)) >= 0 && end - start < 40) {
            return take(fraction ? Token.Kind.REAL : Token.Kind.INTEGER, end);
        }
        if (!number.region(start, text.length()).lookingAt() || number.end() - start > MAX_NUMBER_LENGTH) {
            throw source.error(start, "this number is too long", "the limit is " + MAX_NUMBER_LENGTH + " digits");
        }
        if ("im".equals(number.group(4)) && inPragma) {
            return take(Token.Kind.IMAGINARY, number.end());
        } else if ("im".equals(number.group(4))) {
            throw source.error(start, "complex numbers are not supported", "gates take real angles; use a float");
        }
        boolean real = number.group(1) != null || number.group(2) != null || number.group(3) != null;
        return take(
                number.group(4) != null ? Token.Kind.DURATION : real ? Token.Kind.REAL : Token.Kind.INTEGER,
                number.end());
    }

    private Token string(int start, char quote) {
        int end = text.indexOf(quote, start + 1);
        if (end < 0 || end > source.lineEnd(start)) {
            throw source.error(start, "this string is not closed", "add " + quote + " before the end of the line");
        }
        position = end + 1;
        return new Token(Token.Kind.STRING, source.text().substring(start + 1, end), source, start);
    }

    private void skipBlanks() {
        while (position < limit) {
            char c = text.charAt(position);
            if (c == ' '
                    || c == '\n'
                    || ((c < ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c)))) {
                position++;
            } else if (c == '/' && text.startsWith("//", position)) {
                int end = source.lineEnd(position);
                if (text.startsWith(DIRECTIVE, position)) {
                    directives.add(new Token(
                            Token.Kind.DIRECTIVE,
                            text.substring(position + DIRECTIVE.length(), end).strip(),
                            source,
                            position));
                }
                position = end;
            } else if (c == '/' && text.startsWith("/*", position)) {
                int end = text.indexOf("*/", position + 2);
                if (end < 0) {
                    throw source.error(position, "this comment is not closed", "end it with */");
                }
                position = end + 2;
            } else {
                return;
            }
        }
    }

    /** Whether a name may begin with a character. */
    public static boolean isNameStart(int c) {
        return c == '_' || Character.isLetter(c) || Character.getType(c) == Character.LETTER_NUMBER;
    }

    private int nameEnd(int start) {
        int end = start;
        while (end < text.length() && (isDigit(end) || isNameStart(text.codePointAt(end)))) {
            end += Character.charCount(text.codePointAt(end));
        }
        return end;
    }

    private int digitsEnd(int start) {
        int end = start;
        while (isDigit(end)) {
            end++;
        }
        return end;
    }

    private boolean isDigit(int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
