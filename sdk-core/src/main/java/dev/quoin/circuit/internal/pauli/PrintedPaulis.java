package dev.quoin.circuit.internal.pauli;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.PauliOperator;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.PrintedTerms;
import dev.quoin.circuit.internal.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads sums of Pauli products as Quoin, OpenFermion and Qiskit print them. */
public final class PrintedPaulis {
    private static final String HINT =
            "write it like '0.5 Z0 Z1 - X2', '(0.5+0j) [Z0 Z1]' or \"SparsePauliOp(['ZZ'], coeffs=[0.5])\"";
    private static final String LETTERS = "(?:[\\s*]*+[IXYZ]\\d{0,9}+)";
    private static final String PRODUCT = "\\[" + LETTERS + "*+\\s*+]|" + LETTERS + "++";
    private static final String LABEL = "['\"](?<label>[IXYZ]*+)['\"]";
    private static final String NUMBER = "(?<number>" + PrintedTerms.NUMBER + ")";

    private final Source source;
    private int at;

    private PrintedPaulis(Source source) {
        this.source = source;
    }

    /** The terms as they are written. */
    public static List<PauliOperator.Term> read(Source source) {
        PrintedPaulis reader = new PrintedPaulis(source);
        if (reader.skip("SparsePauliOp\\(\\s*\\[")) {
            return reader.labelsThenWeights();
        } else if (reader.skip("\\[(?=\\s*\\()")) {
            return reader.pairs();
        }
        reader.skip("QubitOperator:");
        return PrintedTerms.split(source, reader.at, PRODUCT, HINT).stream()
                .map(term -> source.locate(term.offset(), () -> term(term.weight(), term.product())))
                .toList();
    }

    private static PauliOperator.Term term(Complex weight, String product) {
        return new PauliOperator.Term(
                weight,
                PauliSum.parse("1 " + product.replace('[', ' ').replace(']', ' '))
                        .terms()
                        .get(0)
                        .factors());
    }

    private List<PauliOperator.Term> labelsThenWeights() {
        List<String> labels = list(LABEL, "a label of I, X, Y and Z", found -> found.group("label"));
        require(",\\s*coeffs\\s*=\\s*\\[", "'coeffs=['");
        int start = at;
        List<Complex> weights = list(NUMBER, "a number", found -> PrintedTerms.number(found.group("number")));
        if (weights.size() != labels.size()) {
            throw source.error(
                    start,
                    "there are " + labels.size() + " label(s) and " + weights.size() + " weight(s)",
                    "give one weight for each");
        }
        require("\\)\\s*\\z", "')' and then the end");
        return IntStream.range(0, labels.size())
                .mapToObj(i -> term(weights.get(i), labels.get(i)))
                .toList();
    }

    private List<PauliOperator.Term> pairs() {
        List<PauliOperator.Term> terms = list(
                "\\(\\s*" + LABEL + "\\s*,\\s*" + NUMBER + "\\s*\\)",
                "a pair like ('ZZ', 0.5)",
                found -> term(PrintedTerms.number(found.group("number")), found.group("label")));
        require("\\z", "the end");
        return terms;
    }

    /** Reads the items of a list whose bracket is open, and its closing bracket. */
    private <T> List<T> list(String item, String what, Function<Matcher, T> value) {
        Matcher matcher = Pattern.compile("\\s*+" + item + "\\s*+(?:,\\s*+|(?=]))(?<last>])?")
                .matcher(source.text());
        List<T> items = new ArrayList<>();
        do {
            if (!matcher.region(at, source.text().length()).lookingAt()) {
                throw skip("(?=\\.\\.\\.)")
                        ? source.error(
                                at,
                                "NumPy has left terms out here",
                                "print the operator's to_list(), which has them all")
                        : source.error(at, "expected " + what, HINT);
            }
            items.add(source.locate(at, () -> value.apply(matcher)));
            at = matcher.end();
        } while (matcher.group("last") == null);
        return items;
    }

    private void require(String pattern, String what) {
        if (!skip(pattern)) {
            throw source.error(at, "expected " + what, HINT);
        }
    }

    private boolean skip(String pattern) {
        Matcher matcher = Pattern.compile("\\s*+" + pattern)
                .matcher(source.text())
                .region(at, source.text().length());
        boolean found = matcher.lookingAt();
        at = found ? matcher.end() : at;
        return found;
    }
}
