package dev.quoin.algorithms.internal;

import dev.quoin.circuit.internal.Source;
import dev.quoin.internal.util.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a formula in conjunctive normal form. */
public final class Dimacs {
    private static final int MAX_LITERALS = 1_000_000;
    private static final Pattern WORD = Pattern.compile("\\S++");

    private final Source source;
    private final Matcher word;

    /** A formula, and the number of variables that its header declares. */
    public record Problem(int variables, Formula formula) {}

    private Dimacs(Source source) {
        this.source = source;
        word = WORD.matcher(Spelling.plain(source.text()));
    }

    /** Reads a whole file. */
    public static Problem read(Source source) {
        return new Dimacs(source).formula();
    }

    /** Skips comments. A percent sign ends the files of SATLIB. */
    private boolean next() {
        for (boolean found = word.find(); found; found = word.find(source.lineEnd(word.start()))) {
            if (!word.group().startsWith("c") || word.group().equals("cnf")) {
                return !word.group().equals("%");
            }
        }
        return false;
    }

    private String headerWord() {
        if (!next()) {
            throw source.error(0, "the header is missing or cut short", "begin with 'p cnf VARIABLES CLAUSES'");
        }
        return word.group();
    }

    private int number(String text, int least, int most, String what) {
        if (!text.matches("[-+]?\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw source.error(
                    word.start(),
                    "expected " + what + " but found '" + text + "'",
                    "write a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    private Problem formula() {
        if (!headerWord().equals("p") || !headerWord().equals("cnf")) {
            throw source.error(
                    word.start(), "this is not the header of a CNF file", "begin with 'p cnf VARIABLES CLAUSES'");
        }
        int variables = number(headerWord(), 1, Formula.MAX_BITS, "the number of variables");
        int promised = number(headerWord(), 0, MAX_LITERALS, "the number of clauses");
        int header = word.start();
        List<Formula> clauses = new ArrayList<>();
        List<Formula> literals = new ArrayList<>();
        for (int read = 0; next(); read++) {
            int literal = number(word.group(), -variables, variables, "a literal");
            if (read == MAX_LITERALS) {
                throw source.error(
                        word.start(), "there are more than " + MAX_LITERALS + " literals", "use a smaller formula");
            } else if (literal == 0) {
                clauses.add(Formula.or(literals));
                literals.clear();
            } else {
                literals.add(
                        literal > 0
                                ? Formula.input(literal - 1)
                                : Formula.input(-literal - 1).not());
            }
        }
        if (!literals.isEmpty()) {
            clauses.add(Formula.or(literals));
        }
        if (clauses.size() != promised) {
            throw source.error(
                    header,
                    "the header promises " + promised + " clause(s), but there are " + clauses.size(),
                    "end each clause with 0, or correct the header");
        }
        return new Problem(variables, Formula.and(clauses));
    }
}
