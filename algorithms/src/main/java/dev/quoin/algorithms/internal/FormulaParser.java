package dev.quoin.algorithms.internal;

import dev.quoin.circuit.internal.Source;
import dev.quoin.internal.util.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a Boolean expression, with Java's precedence: ! binds tightest, then &amp;, ^ and |. */
public final class FormulaParser {
    private static final int MAX_NESTING = 200;
    private static final Pattern TOKEN = Pattern.compile("\\s*+(\\w++|&&|\\|\\||\\S|$)");
    private static final List<List<String>> LEVELS = List.of(List.of("|", "||"), List.of("^"), List.of("&", "&&"));

    private final Source source;
    private final List<String> names;
    private final Matcher token;
    private int depth;

    private FormulaParser(String text, List<String> names) {
        source = Source.of("<expression>", text);
        this.names = names;
        token = TOKEN.matcher(Spelling.plain(source.text()));
        token.lookingAt();
    }

    /** Reads an expression. The first name is the lowest input bit. */
    public static Formula parse(String text, List<String> names) {
        FormulaParser parser = new FormulaParser(text, names);
        Formula formula = parser.level(0);
        parser.expect("", "an operator");
        return formula;
    }

    private boolean accept(List<String> choices) {
        return choices.contains(token.group(1))
                && token.region(token.end(), token.regionEnd()).lookingAt();
    }

    private void expect(String text, String wanted) {
        if (!accept(List.of(text))) {
            throw source.error(token.start(1), "expected " + wanted + " here", "write it like '(a | !b) & c ^ d'");
        }
    }

    private Formula level(int level) {
        if (level == LEVELS.size()) {
            return operand();
        }
        List<Formula> operands = new ArrayList<>();
        do {
            operands.add(level(level + 1));
        } while (accept(LEVELS.get(level)));
        return level == 0
                ? Formula.or(operands)
                : level == 1 ? Formula.of(Formula.Kind.XOR, operands) : Formula.and(operands);
    }

    private Formula operand() {
        boolean negated = false;
        while (accept(List.of("!", "~"))) {
            negated = !negated;
        }
        String word = token.group(1);
        Formula formula;
        if (accept(List.of("("))) {
            if (++depth > MAX_NESTING) {
                throw source.error(
                        token.start(1),
                        "brackets are nested more than " + MAX_NESTING + " deep",
                        "flatten the expression");
            }
            formula = level(0);
            expect(")", "')'");
            depth--;
        } else if (accept(names)) {
            formula = Formula.input(names.indexOf(word));
        } else {
            expect(word.equals("0") ? "0" : "1", "one of the inputs " + names);
            formula = Formula.of(word.equals("0") ? Formula.Kind.XOR : Formula.Kind.AND, List.of());
        }
        return negated ? formula.not() : formula;
    }
}
