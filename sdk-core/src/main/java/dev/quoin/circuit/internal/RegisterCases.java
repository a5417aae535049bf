package dev.quoin.circuit.internal;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Rewrites a condition, with any nested in it, as tests of one register against each value that makes something run. */
public final class RegisterCases {
    /** The widest register whose values are all tried. */
    public static final int MAX_FREE_BITS = 10;

    private RegisterCases() {}

    /**
     * What runs for each value of {@code bits}, which must be all that the conditions read, leaving out values for which
     * nothing does. It is empty if there are too many values, or if a body changes a bit that a later condition reads.
     */
    public static Optional<Map<Expr, List<Operation>>> of(Operation.If choice, Expr.Bits bits) {
        int width = bits.indices().size();
        Set<BigInteger> values = new TreeSet<>();
        if (!addTested(choice, bits, values)) {
            if (width > MAX_FREE_BITS) {
                return Optional.empty();
            }
            IntStream.range(0, 1 << width).mapToObj(BigInteger::valueOf).forEach(values::add);
        }
        values.removeIf(value -> value.signum() < 0 || value.bitLength() > width);
        Map<Expr, List<Operation>> bodies = new LinkedHashMap<>();
        for (BigInteger value : values) {
            BitSet memory = new BitSet();
            bits.write(Expr.of(value), memory);
            List<Operation> body = new ArrayList<>();
            if (!resolve(List.of(choice), memory, body)) {
                return Optional.empty();
            } else if (!body.isEmpty()) {
                bodies.put(Expr.of(value), body);
            }
        }
        return Optional.of(bodies);
    }

    /** False unless it is a {@code switch} with no default, which runs nothing for any other value. */
    private static boolean addTested(Operation.If choice, Expr.Bits bits, Set<BigInteger> values) {
        return addTested(choice.condition(), bits, values)
                && choice.otherwise().stream()
                        .allMatch(rest -> rest instanceof Operation.If next && addTested(next, bits, values));
    }

    private static boolean addTested(Expr condition, Expr.Bits bits, Set<BigInteger> values) {
        if (!(condition instanceof Expr.Call test)) {
            return false;
        } else if (test.operator() == Operator.EQUAL
                && test.operands().get(0).equals(bits)
                && test.operands().get(1) instanceof Expr.Int value) {
            values.add(value.number());
            return true;
        }
        return test.operator() == Operator.OR
                && test.operands().stream().allMatch(side -> addTested(side, bits, values));
    }

    /** Adds the operations that run when the bits are {@code memory}. False if a condition reads what one of them has written. */
    private static boolean resolve(List<Operation> operations, BitSet memory, List<Operation> out) {
        for (Operation operation : operations) {
            if (!(operation instanceof Operation.If choice)) {
                out.add(operation);
            } else if (out.stream().anyMatch(earlier -> !Collections.disjoint(earlier.bitsWritten(), choice.bitsRead()))
                    || !resolve(
                            choice.condition().given(memory).isTrue() ? choice.then() : choice.otherwise(),
                            memory,
                            out)) {
                return false;
            }
        }
        return true;
    }
}
