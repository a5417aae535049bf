package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.algorithms.internal.Dimacs;
import dev.quoin.algorithms.internal.Formula;
import dev.quoin.algorithms.internal.FormulaParser;
import dev.quoin.algorithms.internal.ReversibleCircuit;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A Boolean function, and reversible circuits that compute it. Their qubits are the inputs, then any outputs, and then
 * work qubits, which start and end as 0. Immutable.
 *
 * <pre>{@code
 * Oracle oracle = Oracle.expression("(a | !b) & (b ^ c)", "a", "b", "c");
 * }</pre>
 */
public final class Oracle {
    private static final int MAX_BITS = Formula.MAX_BITS;
    private static final int MAX_TABLE_INPUTS = 20;

    private final int inputs;
    private final List<Formula> outputs;

    Oracle(int inputs, List<Formula> outputs) {
        CircuitParts.require(
                inputs >= 1 && inputs <= MAX_BITS && !outputs.isEmpty() && outputs.size() <= MAX_BITS,
                "an oracle has from 1 to " + MAX_BITS + " inputs, and outputs");
        this.inputs = inputs;
        this.outputs = List.copyOf(outputs);
    }

    /** From the function's value at each input, for up to 20 input bits. */
    public static Oracle table(int inputs, int outputs, LongUnaryOperator function) {
        CircuitParts.require(
                inputs >= 1 && inputs <= MAX_TABLE_INPUTS,
                "a truth table has from 1 to " + MAX_TABLE_INPUTS + " inputs, not " + inputs + "; use an expression");
        long[] values = LongStream.range(0, 1L << inputs).map(function).toArray();
        CircuitParts.require(
                Arrays.stream(values).allMatch(value -> value >>> outputs == 0),
                "a value of the function does not fit in " + outputs + " bit(s)");
        return new Oracle(
                inputs,
                IntStream.range(0, outputs)
                        .mapToObj(bit -> {
                            boolean[] rows = new boolean[values.length];
                            IntStream.range(0, rows.length).forEach(x -> rows[x] = ((values[x] >> bit) & 1) != 0);
                            return Formula.table(inputs, rows);
                        })
                        .toList());
    }

    /** From a test of each input, for up to 20 input bits. */
    public static Oracle table(int inputs, LongPredicate test) {
        return table(inputs, 1, x -> test.test(x) ? 1 : 0);
    }

    /**
     * From an expression in {@code !}, {@code &}, {@code ^}, {@code |}, brackets, 0 and 1. The first name is the lowest bit.
     *
     * @throws SourceException at the place of any fault
     */
    public static Oracle expression(String expression, String... names) {
        CircuitParts.require(
                Arrays.stream(names)
                                .filter(name -> name.matches("[A-Za-z_]\\w*"))
                                .distinct()
                                .count()
                        == names.length,
                "the inputs need different names of letters and digits");
        return new Oracle(names.length, List.of(FormulaParser.parse(expression, List.of(names))));
    }

    /**
     * From a DIMACS CNF file. Variable 1 is the lowest bit.
     *
     * @throws SourceException at the place of any fault
     */
    public static Oracle readDimacs(Path file) {
        return of(Dimacs.read(Source.read(file)));
    }

    /** From the text of a DIMACS CNF file. */
    public static Oracle parseDimacs(String text) {
        return of(Dimacs.read(Source.of("<dimacs>", text)));
    }

    private static Oracle of(Dimacs.Problem problem) {
        return new Oracle(problem.variables(), List.of(problem.formula()));
    }

    /** True where every input is 0. */
    static Oracle zero(int inputs) {
        return new Oracle(
                inputs,
                List.of(Formula.and(IntStream.range(0, inputs)
                        .mapToObj(i -> Formula.input(i).not())
                        .toList())));
    }

    /** The number of input bits. */
    public int inputs() {
        return inputs;
    }

    /** The number of output bits. */
    public int outputs() {
        return outputs.size();
    }

    /** The function's value. Solvers use this only to check a candidate, and count that as a call. */
    public long evaluate(long input) {
        return IntStream.range(0, outputs.size())
                .mapToLong(bit -> outputs.get(bit).test(input) ? 1L << bit : 0)
                .sum();
    }

    /** The same function, whose bit oracle has only X, CX and Toffoli gates. That takes more work qubits. */
    public Oracle withToffolisOnly() {
        return new Oracle(inputs, outputs.stream().map(Formula::narrowed).toList());
    }

    /** The circuit |x, y⟩ → |x, y ⊕ f(x)⟩. */
    public Circuit bitOracle() {
        ReversibleCircuit circuit = new ReversibleCircuit(inputs + outputs.size());
        IntStream.range(0, outputs.size()).forEach(bit -> circuit.output(outputs.get(bit), inputs + bit));
        return circuit.build();
    }

    /** The circuit |x⟩ → (−1)^f(x)·|x⟩, which has no output qubit. */
    public Circuit phaseOracle() {
        CircuitParts.require(
                outputs.size() == 1, "a phase oracle needs a function with one output, not " + outputs.size());
        ReversibleCircuit circuit = new ReversibleCircuit(inputs);
        circuit.output(outputs.get(0), ReversibleCircuit.PHASE);
        return circuit.build();
    }
}
