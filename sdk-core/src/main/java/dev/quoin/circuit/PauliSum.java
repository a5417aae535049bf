package dev.quoin.circuit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An observable: a real-weighted sum of products of Pauli operators.
 *
 * <pre>{@code
 * PauliSum energy = PauliSum.parse("0.5 Z0 Z1 - 0.25 X0 + 1");
 * }</pre>
 *
 * @param terms the summands
 */
public record PauliSum(List<Term> terms) implements Serializable {
    private static final Pattern TERM = Pattern.compile(
            "\\s*([+-])?\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)?((?:[\\s*]*+[IXYZ]\\d{0,9}+)*+)\\s*");
    private static final Pattern FACTOR = Pattern.compile("([IXYZ])(\\d*)");

    /** A Pauli operator other than the identity. */
    public enum Pauli {
        /** Pauli X. */
        X,
        /** Pauli Y. */
        Y,
        /** Pauli Z. */
        Z
    }

    /**
     * A weighted product of Pauli operators.
     *
     * @param coefficient the weight
     * @param factors the operator on each qubit that has one
     */
    public record Term(double coefficient, Map<Integer, Pauli> factors) implements Serializable {
        /** Copies the factors, in order of qubit. */
        public Term {
            factors = Collections.unmodifiableMap(new TreeMap<>(factors));
            if (!Double.isFinite(coefficient) || factors.keySet().stream().anyMatch(qubit -> qubit < 0)) {
                throw new IllegalArgumentException("a Pauli term needs a finite weight and qubits from 0 up, but has "
                        + coefficient + " and " + factors);
            }
        }
    }

    /** Copies the terms. */
    public PauliSum {
        terms = List.copyOf(terms);
    }

    /**
     * Reads a sum. A product either names its qubits, as {@code X0 Z3} does, or has a letter for each qubit, as {@code
     * ZIIX} does, with qubit 0 rightmost like an outcome key.
     */
    public static PauliSum parse(String given) {
        String text = given.replace('\u2212', '-').replace('\u00A0', ' ');
        List<Term> terms = new ArrayList<>();
        Matcher matcher = TERM.matcher(text);
        int at = 0;
        do {
            if (!matcher.region(at, text.length()).lookingAt()
                    || (at > 0 && matcher.group(1) == null)
                    || (matcher.group(2) == null && matcher.group(3).isEmpty())) {
                throw malformed(text, "there is no term at column " + (at + 1));
            }
            double weight = matcher.group(2) == null ? 1 : Double.parseDouble(matcher.group(2));
            terms.add(new Term("-".equals(matcher.group(1)) ? -weight : weight, factors(matcher.group(3), text)));
            at = matcher.end();
        } while (at < text.length());
        return new PauliSum(terms);
    }

    private static Map<Integer, Pauli> factors(String product, String text) {
        var found = FACTOR.matcher(product).results().toList();
        boolean numbered = found.stream().anyMatch(factor -> !factor.group(2).isEmpty());
        Map<Integer, Pauli> factors = new HashMap<>();
        for (int i = 0; i < found.size(); i++) {
            String letter = found.get(i).group(1);
            String number = found.get(i).group(2);
            if (numbered && number.isEmpty()) {
                throw malformed(text, "'" + product.strip() + "' gives a qubit for only some of its letters");
            }
            int qubit = numbered ? Integer.parseInt(number) : found.size() - 1 - i;
            if (!letter.equals("I") && factors.put(qubit, Pauli.valueOf(letter)) != null) {
                throw malformed(text, "'" + product.strip() + "' has qubit " + qubit + " twice");
            }
        }
        return factors;
    }

    private static IllegalArgumentException malformed(String text, String cause) {
        return new IllegalArgumentException("cannot read the observable '" + text + "': " + cause
                + "; write it like '0.5 Z0 Z1 - X2' or '0.5 IZZ - XII'");
    }

    /** The number of qubits that a circuit needs for it: one more than the highest that it names. */
    public int qubits() {
        return terms.stream()
                .flatMap(term -> term.factors().keySet().stream())
                .mapToInt(qubit -> qubit + 1)
                .max()
                .orElse(0);
    }

    /** The same observable on other qubits. */
    public PauliSum mapQubits(IntUnaryOperator qubits) {
        List<Term> mapped = new ArrayList<>();
        for (Term term : terms) {
            Map<Integer, Pauli> factors = new HashMap<>();
            term.factors().forEach((qubit, pauli) -> factors.put(qubits.applyAsInt(qubit), pauli));
            mapped.add(new Term(term.coefficient(), factors));
        }
        return new PauliSum(mapped);
    }

    /** The sum in a form that {@link #parse} reads. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (Term term : terms) {
            text.append(term.coefficient() < 0 ? (text.isEmpty() ? "-" : " - ") : text.isEmpty() ? "" : " + ");
            text.append(Math.abs(term.coefficient()));
            term.factors()
                    .forEach((qubit, pauli) -> text.append(' ').append(pauli).append(qubit));
        }
        return text.isEmpty() ? "0" : text.toString();
    }
}
