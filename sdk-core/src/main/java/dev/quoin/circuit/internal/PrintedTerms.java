package dev.quoin.circuit.internal;

import dev.quoin.circuit.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a printed sum into weights and products, where the weights are real or complex numbers as Python prints them. */
public final class PrintedTerms {
    private static final String REAL = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?+";
    private static final String SIGNED = "[+-]?\\s*+" + REAL;
    private static final String COMPLEX = SIGNED + "(?:j|\\s*+[+-]\\s*+" + REAL + "j)?";

    /** A number in a list. NumPy leaves out the brackets, or puts its type before them. */
    public static final String NUMBER = "(?:(?:np\\.[a-z]++\\d++)?\\(\\s*+" + COMPLEX + "\\s*+\\)|" + COMPLEX + ")";

    /** In a sum, a sign outside brackets starts the next term. */
    private static final String WEIGHT = "(?:(?:np\\.[a-z]++\\d++)?\\(\\s*+" + COMPLEX + "\\s*+\\)|" + SIGNED + "j?)";

    private static final Pattern PART = Pattern.compile("([+-]?)\\s*(" + REAL + ")(j?)");

    /**
     * One term.
     *
     * @param offset where its product starts
     * @param weight its weight
     * @param product its product as written, which is empty for a constant
     */
    public record Term(int offset, Complex weight, String product) {}

    private PrintedTerms() {}

    /** The terms from an offset to the end. {@code product} is the pattern of a product, and {@code hint} shows a sum. */
    public static List<Term> split(Source source, int from, String product, String hint) {
        String text = source.text().replace('\u2212', '-').replace('\u00A0', ' ');
        Matcher matcher = Pattern.compile(
                        "\\s*+(?<sign>[+-])?\\s*+(?<weight>" + WEIGHT + ")?[\\s*]*+(?<product>" + product + ")?\\s*+")
                .matcher(text);
        List<Term> terms = new ArrayList<>();
        int at = from;
        do {
            if (!matcher.region(at, text.length()).lookingAt()
                    || (at > from && matcher.group("sign") == null)
                    || (matcher.group("weight") == null && matcher.group("product") == null)) {
                throw source.error(at, "there is no term here", hint);
            }
            Complex weight = matcher.group("weight") == null
                    ? Complex.ONE
                    : source.locate(at, () -> number(matcher.group("weight")));
            terms.add(new Term(
                    Math.max(at, matcher.start("product")),
                    weight.times("-".equals(matcher.group("sign")) ? -1 : 1),
                    Objects.requireNonNullElse(matcher.group("product"), "")));
            at = matcher.end();
        } while (at < text.length());
        return terms;
    }

    /** The value of text that matches {@link #NUMBER}. */
    public static Complex number(String text) {
        double[] parts = new double[2];
        PART.matcher(text.substring(text.indexOf('(') + 1))
                .results()
                .forEach(part -> parts[part.group(3).length()] += Double.parseDouble(part.group(1) + part.group(2)));
        if (!Double.isFinite(parts[0]) || !Double.isFinite(parts[1])) {
            throw new IllegalArgumentException("the weight " + text + " is too large; scale the operator down");
        }
        return new Complex(parts[0], parts[1]);
    }

    /** A weight in a form that {@link #split} reads. */
    public static String write(Complex weight) {
        return weight.im() == 0
                ? String.valueOf(weight.re())
                : "(" + weight.re() + (weight.im() < 0 ? "" : "+") + weight.im() + "j)";
    }
}
