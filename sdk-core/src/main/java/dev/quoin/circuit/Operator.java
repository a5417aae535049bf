package dev.quoin.circuit;

/**
 * The operators of an {@link Expr}. Arithmetic on two integers gives an integer of any size, division truncating as in
 * Java; otherwise it gives a real. Truth is 1 and falsehood 0, and any value but 0 counts as true.
 */
public enum Operator {
    /** a + b. */
    ADD("+", 2, Yields.WIDEST),
    /** a − b. */
    SUBTRACT("-", 2, Yields.WIDEST),
    /** a · b. */
    MULTIPLY("*", 2, Yields.WIDEST),
    /** a / b. */
    DIVIDE("/", 2, Yields.WIDEST),
    /** The remainder of a / b, with the sign of a. */
    REMAINDER("%", 2, Yields.WIDEST),
    /** a to the power b. */
    POWER("**", 2, Yields.WIDEST),
    /** −a. */
    NEGATE("-", 1, Yields.WIDEST),
    /** The sine. */
    SIN("sin", 1, Yields.REAL),
    /** The cosine. */
    COS("cos", 1, Yields.REAL),
    /** The tangent. */
    TAN("tan", 1, Yields.REAL),
    /** The inverse sine. */
    ARCSIN("arcsin", 1, Yields.REAL),
    /** The inverse cosine. */
    ARCCOS("arccos", 1, Yields.REAL),
    /** The inverse tangent. */
    ARCTAN("arctan", 1, Yields.REAL),
    /** The exponential. */
    EXP("exp", 1, Yields.REAL),
    /** The natural logarithm. */
    LOG("log", 1, Yields.REAL),
    /** The square root. */
    SQRT("sqrt", 1, Yields.REAL),
    /** The nearest whole number below, as a real. */
    FLOOR("floor", 1, Yields.REAL),
    /** The nearest whole number above, as a real. */
    CEILING("ceiling", 1, Yields.REAL),
    /** The same value as a real. */
    TO_REAL("float", 1, Yields.REAL),
    /** The value as an integer, truncated towards zero. */
    TO_INTEGER("int", 1, Yields.INTEGER),
    /** a = b. */
    EQUAL("==", 2, Yields.INTEGER),
    /** a ≠ b. */
    NOT_EQUAL("!=", 2, Yields.INTEGER),
    /** a &lt; b. */
    LESS("<", 2, Yields.INTEGER),
    /** a ≤ b. */
    LESS_OR_EQUAL("<=", 2, Yields.INTEGER),
    /** a &gt; b. */
    GREATER(">", 2, Yields.INTEGER),
    /** a ≥ b. */
    GREATER_OR_EQUAL(">=", 2, Yields.INTEGER),
    /** Both are true. */
    AND("&&", 2, Yields.INTEGER),
    /** Either is true. */
    OR("||", 2, Yields.INTEGER),
    /** a is false. */
    NOT("!", 1, Yields.INTEGER),
    /** Bitwise and. */
    BIT_AND("&", 2, Yields.BITS),
    /** Bitwise or. */
    BIT_OR("|", 2, Yields.BITS),
    /** Bitwise exclusive or. */
    BIT_XOR("^", 2, Yields.BITS),
    /** a · 2^b. */
    SHIFT_LEFT("<<", 2, Yields.BITS),
    /** a / 2^b, rounded down. */
    SHIFT_RIGHT(">>", 2, Yields.BITS),
    /** The number of bits that are set. */
    POPCOUNT("popcount", 1, Yields.BITS),
    /** The lowest b bits of a, read as an unsigned integer. */
    UNSIGNED("uint", 2, Yields.BITS),
    /** The lowest b bits of a, read in two's complement. */
    SIGNED("int", 2, Yields.BITS);

    /** The type of an operator's result. {@code BITS} also requires integer operands. */
    enum Yields {
        WIDEST,
        REAL,
        INTEGER,
        BITS
    }

    private final String symbol;
    private final int arity;
    final Yields yields;

    Operator(String symbol, int arity, Yields yields) {
        this.symbol = symbol;
        this.arity = arity;
        this.yields = yields;
    }

    /** The sign or function name, as OpenQASM 3 spells it. */
    public String symbol() {
        return symbol;
    }

    /** The number of operands. */
    public int arity() {
        return arity;
    }
}
