package dev.quoin.algorithms.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A Boolean formula. With no operands, an {@code AND} is true and an {@code XOR} is false. */
public record Formula(Kind kind, int input, List<Formula> operands, boolean negated) {
    /** The most inputs or outputs, which leaves them room in a {@code long}. */
    public static final int MAX_BITS = 62;

    enum Kind {
        INPUT,
        AND,
        XOR
    }

    /** The value of one input bit. */
    public static Formula input(int index) {
        return new Formula(Kind.INPUT, index, List.of(), false);
    }

    /** True if all the operands are. */
    public static Formula and(List<Formula> operands) {
        return of(Kind.AND, operands.stream().distinct().toList());
    }

    static Formula or(List<Formula> operands) {
        return and(operands.stream().map(Formula::not).toList()).not();
    }

    static Formula of(Kind kind, List<Formula> operands) {
        return operands.size() == 1 ? operands.get(0) : new Formula(kind, -1, List.copyOf(operands), false);
    }

    /** The negation. */
    public Formula not() {
        return new Formula(kind, input, operands, !negated);
    }

    Formula plain() {
        return negated ? not() : this;
    }

    /** Its value where the input bits are those of {@code x}. */
    public boolean test(long x) {
        return negated
                != switch (kind) {
                    case INPUT -> ((x >> input) & 1) != 0;
                    case AND -> operands.stream().allMatch(operand -> operand.test(x));
                    case XOR ->
                        operands.stream().filter(operand -> operand.test(x)).count() % 2 == 1;
                };
    }

    /** The same formula with at most two operands in each AND. */
    public Formula narrowed() {
        List<Formula> parts = operands.stream().map(Formula::narrowed).toList();
        int half = parts.size() / 2;
        boolean wide = kind == Kind.AND && parts.size() > 2;
        return new Formula(
                kind,
                input,
                wide
                        ? List.of(
                                and(parts.subList(0, half)).narrowed(),
                                and(parts.subList(half, parts.size())).narrowed())
                        : parts,
                negated);
    }

    /** The shorter of the sum of the true rows and the algebraic normal form. */
    public static Formula table(int inputs, boolean[] rows) {
        boolean[] terms = rows.clone();
        for (int bit = 1; bit < terms.length; bit *= 2) {
            for (int x = bit; x < terms.length; x = (x + 1) | bit) {
                terms[x] ^= terms[x - bit];
            }
        }
        int[] minterms = IntStream.range(0, rows.length).filter(x -> rows[x]).toArray();
        int[] monomials = IntStream.range(0, rows.length).filter(x -> terms[x]).toArray();
        boolean byRows = minterms.length < monomials.length;
        return of(
                Kind.XOR,
                Arrays.stream(byRows ? minterms : monomials)
                        .mapToObj(x -> and(IntStream.range(0, inputs)
                                .filter(i -> byRows || ((x >> i) & 1) != 0)
                                .mapToObj(i -> ((x >> i) & 1) != 0 ? input(i) : input(i).not())
                                .toList()))
                        .toList());
    }
}
