package dev.quoin.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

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

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }

    /** Whether a character is a space, of any width or none. */
    public static boolean isBlank(char c) {
        return Character.isSpaceChar(c) || c == '\u200B' || c == '\u2060' || c == '\uFEFF';
    }

    /** Text with the spaces, quotes and minus signs of a typeset page replaced, one for one, by plain ones. */
    public static String plain(String text) {
        if (text.chars().allMatch(c -> c < 128)) {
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
