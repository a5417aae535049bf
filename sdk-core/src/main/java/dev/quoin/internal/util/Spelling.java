package dev.quoin.internal.util;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;

/** Suggests what a misspelt name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** "did you mean ...?" if a candidate is close to {@code name}, and otherwise {@code fallback}. */
    public static String suggest(String name, Collection<String> candidates, String fallback) {
        ToIntFunction<String> cost =
                candidate -> distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        return candidates.stream()
                .filter(candidate -> Math.abs(candidate.length() - name.length()) <= 2 && name.length() < 100)
                .filter(candidate -> cost.applyAsInt(candidate) <= Math.min(2, name.length() / 3))
                .min(Comparator.comparingInt(cost).thenComparing(Comparator.naturalOrder()))
                .map(candidate -> "did you mean '" + candidate + "'?")
                .orElse(fallback);
    }

    /** The edits that turn one into the other, where exchanging two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }

    /** Whether a character is a space, of any width or none. */
    public static boolean isBlank(char c) {
        return Character.isSpaceChar(c) || c == '\u200B' || c == '\u2060' || c == '\uFEFF';
    }

    /** Text with the spaces, quotes and minus signs of a typeset page replaced, one for one, by plain ones. */
    public static String plain(String text) {
        int ascii = 0;
        while (ascii < text.length() && text.charAt(ascii) < 128) {
            ascii++;
        }
        if (ascii == text.length()) {
            return text;
        }
        char[] plain = text.toCharArray();
        for (int i = 0; i < plain.length; i++) {
            char c = plain[i];
            if (c > 127) {
                plain[i] = isBlank(c)
                        ? ' '
                        : c == '\u2212' || (c >= '\u2010' && c <= '\u2013')
                                ? '-'
                                : c >= '\u201C' && c <= '\u201F' ? '"' : c == '\u2018' || c == '\u2019' ? '\'' : c;
            }
        }
        return new String(plain);
    }

    /** A character as a message shows it. */
    public static String describe(int codePoint) {
        if (codePoint == 0xFFFD) {
            return "a byte that is not UTF-8 (save the file as UTF-8)";
        }
        return codePoint > ' ' && codePoint < 127
                ? "'" + (char) codePoint + "'"
                : String.format(Locale.ROOT, "the character U+%04X", codePoint);
    }
}
