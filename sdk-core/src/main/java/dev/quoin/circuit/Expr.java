package dev.quoin.circuit;

import dev.quoin.circuit.internal.ConstantFolding;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A classical value: a gate's angle, a condition, or what is assigned to bits. It may depend on named parameters, which
 * are bound before a run, and on classical bits, which are read during it. Constant parts are worked out at once.
 *
 * <pre>{@code
 * Expr angle = Expr.parameter("theta").times(2);
 * Expr condition = Expr.bits(0, 1).isEqualTo(3);
 * }</pre>
 */
public sealed interface Expr extends Serializable {
    /** A real constant. */
    static Expr of(double value) {
        return new Real(value);
    }

    /** An integer constant of any size. */
    static Expr of(BigInteger value) {
        return new Int(value);
    }

    /** The integer 1 for true, and 0 for false. */
    static Expr of(boolean truth) {
        return integer(truth ? 1 : 0);
    }

    /** An integer constant. */
    static Expr integer(long value) {
        return new Int(BigInteger.valueOf(value));
    }

    /** A real parameter, to be given its value by {@link Circuit#bind}. */
    static Expr parameter(String name) {
        return new Parameter(name);
    }

    /** Classical bits read as an unsigned integer, the first being the lowest. */
    static Bits bits(int... indices) {
        return new Bits(Arrays.stream(indices).boxed().toList(), false);
    }

    /** Applies an operator. The result is a constant if all the operands are. */
    static Expr apply(Operator operator, Expr... operands) {
        Call call = new Call(operator, List.of(operands));
        for (Expr operand : operands) {
            if (!operand.isConstant()) {
                return call;
            }
        }
        return ConstantFolding.evaluate(operator, call.operands());
    }

    /** Whether it is a plain number. */
    default boolean isConstant() {
        return this instanceof Real || this instanceof Int;
    }

    /** Whether its value is an integer by type, whatever the bits and parameters hold. */
    boolean isInteger();

    /**
     * The value of a constant.
     *
     * @throws QuoinException if it still depends on parameters or bits
     */
    default double value() {
        Set<String> names = new TreeSet<>();
        forEachLeaf(leaf -> {
            if (leaf instanceof Parameter parameter) {
                names.add(parameter.name());
            }
        });
        throw new QuoinException(
                names.isEmpty()
                        ? "the value of " + this + " is known only during a run"
                        : "no value was given for " + String.join(", ", names) + "; bind the parameters first");
    }

    /** Whether a constant is other than zero. */
    default boolean isTrue() {
        return value() != 0;
    }

    /** Replaces each parameter and each read of bits with what {@code replacement} returns for it. */
    default Expr substitute(UnaryOperator<Expr> replacement) {
        if (this instanceof Call call) {
            Expr first = call.operands().get(0).substitute(replacement);
            if (call.operands().size() == 1) {
                return apply(call.operator(), first);
            }
            // The second operand may be undefined when the first decides, as in n != 0 && 6 / n == 2.
            if (first.isConstant() && call.operator() == (first.isTrue() ? Operator.OR : Operator.AND)) {
                return of(first.isTrue());
            }
            return apply(call.operator(), first, call.operands().get(1).substitute(replacement));
        }
        return isConstant() ? this : replacement.apply(this);
    }

    /** Visits each parameter and each read of bits. */
    default void forEachLeaf(Consumer<Expr> visitor) {
        if (this instanceof Call call) {
            call.operands().forEach(operand -> operand.forEachLeaf(visitor));
        } else if (!isConstant()) {
            visitor.accept(this);
        }
    }

    /** The expression when the classical bits are those set in {@code bits}. */
    default Expr given(BitSet bits) {
        return substitute(leaf -> leaf instanceof Bits read ? read.read(bits) : leaf);
    }

    /** The sum. */
    default Expr plus(Expr other) {
        return apply(Operator.ADD, this, other);
    }

    /** The sum with a real number. */
    default Expr plus(double other) {
        return plus(of(other));
    }

    /** The difference. */
    default Expr minus(Expr other) {
        return apply(Operator.SUBTRACT, this, other);
    }

    /** The product. */
    default Expr times(Expr other) {
        return apply(Operator.MULTIPLY, this, other);
    }

    /** The product with a real number. */
    default Expr times(double factor) {
        return times(of(factor));
    }

    /** The quotient by a real number. */
    default Expr dividedBy(double divisor) {
        return apply(Operator.DIVIDE, this, of(divisor));
    }

    /** The negative. */
    default Expr negate() {
        return apply(Operator.NEGATE, this);
    }

    /** The condition that it equals an integer. */
    default Expr isEqualTo(long value) {
        return apply(Operator.EQUAL, this, integer(value));
    }

    /** The condition that both are true. */
    default Expr and(Expr other) {
        return apply(Operator.AND, this, other);
    }

    /** The condition that either is true. */
    default Expr or(Expr other) {
        return apply(Operator.OR, this, other);
    }

    /** The bitwise exclusive or: for single bits, their parity. */
    default Expr xor(Expr other) {
        return apply(Operator.BIT_XOR, this, other);
    }

    /** The condition that it is false. */
    default Expr not() {
        return apply(Operator.NOT, this);
    }

    /**
     * A real constant.
     *
     * @param value a finite number
     */
    record Real(double value) implements Expr {
        /** Refuses infinities and NaN. */
        public Real {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("a number in a circuit must be finite, but is " + value);
            }
            value += 0.0;
        }

        @Override
        public boolean isInteger() {
            return false;
        }

        @Override
        public String toString() {
            return Double.toString(value);
        }
    }

    /**
     * An integer constant.
     *
     * @param number its value
     */
    record Int(BigInteger number) implements Expr {
        @Override
        public boolean isInteger() {
            return true;
        }

        @Override
        public double value() {
            return number.doubleValue();
        }

        @Override
        public String toString() {
            return number.toString();
        }
    }

    /**
     * A real number that is given before the run.
     *
     * @param name what {@link Circuit#bind} knows it by
     */
    record Parameter(String name) implements Expr {
        /** Refuses a blank name. */
        public Parameter {
            if (name.isBlank()) {
                throw new IllegalArgumentException("a parameter needs a name");
            }
        }

        @Override
        public boolean isInteger() {
            return false;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /**
     * Classical bits, read or written as one number.
     *
     * @param indices the bits, lowest first
     * @param real whether they hold the 64 bits of a {@code double}, and not an unsigned integer
     */
    record Bits(List<Integer> indices, boolean real) implements Expr {
        /** Checks the number of bits. */
        public Bits {
            indices = List.copyOf(indices);
            if (indices.isEmpty() || (real && indices.size() != Double.SIZE)) {
                throw new IllegalArgumentException(
                        indices.size() + " bits cannot hold " + (real ? "a real" : "a value"));
            }
        }

        /** The constant that these bits hold in {@code memory}. */
        public Expr read(BitSet memory) {
            byte[] bytes = new byte[indices.size() / 8 + 1];
            for (int i = 0; i < indices.size(); i++) {
                if (memory.get(indices.get(i))) {
                    bytes[bytes.length - 1 - i / 8] |= (byte) (1 << (i % 8));
                }
            }
            BigInteger number = new BigInteger(bytes);
            return real ? of(Double.longBitsToDouble(number.longValue())) : of(number);
        }

        /** Stores a constant in {@code memory}. An integer that does not fit loses its high bits. */
        public void write(Expr constant, BitSet memory) {
            BigInteger number = real
                    ? BigInteger.valueOf(Double.doubleToLongBits(constant.value()))
                    : ((Int) ConstantFolding.evaluate(Operator.TO_INTEGER, List.of(constant))).number();
            for (int i = 0; i < indices.size(); i++) {
                memory.set(indices.get(i), number.testBit(i));
            }
        }

        @Override
        public boolean isInteger() {
            return !real;
        }

        @Override
        public String toString() {
            return "bits" + indices;
        }
    }

    /**
     * An operator and its operands. Make one with {@link #apply}.
     *
     * @param operator what is computed
     * @param operands as many as the operator takes
     */
    record Call(Operator operator, List<Expr> operands) implements Expr {
        /** Checks the number and the types of the operands. */
        public Call {
            operands = List.copyOf(operands);
            if (operands.size() != operator.arity()) {
                throw new IllegalArgumentException("'" + operator.symbol() + "' takes " + operator.arity()
                        + " operand(s), not " + operands.size());
            }
            if (operator.yields == Operator.Yields.BITS && !operands.stream().allMatch(Expr::isInteger)) {
                throw new IllegalArgumentException(
                        "'" + operator.symbol() + "' works on integers and bits, not on reals");
            }
        }

        @Override
        public boolean isInteger() {
            return operator.yields == Operator.Yields.WIDEST
                    ? operands.stream().allMatch(Expr::isInteger)
                    : operator.yields != Operator.Yields.REAL;
        }

        @Override
        public String toString() {
            return operands.size() == 1 || Character.isLetter(operator.symbol().charAt(0))
                    ? operands.stream()
                            .map(Expr::toString)
                            .collect(Collectors.joining(", ", operator.symbol() + "(", ")"))
                    : "(" + operands.get(0) + " " + operator.symbol() + " " + operands.get(1) + ")";
        }
    }
}
