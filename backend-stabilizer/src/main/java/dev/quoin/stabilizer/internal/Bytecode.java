package dev.quoin.stabilizer.internal;

import dev.quoin.circuit.QuoinException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A stabilizer program, as four numbers for each operation: its kind, {@code a}, {@code b} and {@code c}. Results are
 * appended to a record, and classical work goes through one bit, the flag.
 */
public final class Bytecode {
    /** The numbers in one operation. */
    public static final int WIDTH = 4;

    // Up to LAST_ON_QUBITS, a and b are qubits. Up to RESET they change the tableau.
    /** Hadamard. */
    public static final int H = 0;
    /** The square root of Z. */
    public static final int S = 1;
    /** The inverse of S. */
    public static final int SDG = 2;
    /** Pauli X. */
    public static final int X = 3;
    /** Pauli Z. */
    public static final int Z = 4;
    /** X on b, controlled by a. */
    public static final int CX = 5;
    /** Controlled Z. */
    public static final int CZ = 6;
    /** Returns a qubit to 0. */
    public static final int RESET = 7;
    /** Measures a qubit, and appends the result to the record. */
    public static final int MEASURE = 8;
    /** Applies error mechanism c. */
    public static final int NOISE = 9;
    /** Applies error mechanism c, and records whether it struck. */
    public static final int HERALD = 10;
    /** Applies the Pauli with code c where the flag is set. */
    public static final int FEEDBACK = 11;

    static final int LAST_ON_QUBITS = FEEDBACK;
    /** Negates the latest result. */
    public static final int INVERT = 12;
    /** Flips the latest result by error mechanism c, if its value is among a: 1 for zero, 2 for one, 3 for either. */
    public static final int MISREAD = 13;
    /** Sets the flag to 0. */
    public static final int CLEAR = 14;
    /** Adds to the flag the result from a places back. */
    public static final int PARITY = 15;
    /** Sets the flag by error mechanism c. If a is 1, only where no earlier coin of the chain came up. */
    public static final int COIN = 16;
    /** Sets the flag to function c. */
    public static final int COMPUTE = 17;
    /** Appends the flag to the record. */
    public static final int RECORD = 18;
    /** Appends the flag to the detectors. */
    public static final int DETECT = 19;
    /** Adds the flag to observable a. */
    public static final int OBSERVE = 20;
    /** Repeats the operations up to position b, a times. */
    public static final int REPEAT = 21;

    /** A test of some results, given by how far back they are. */
    public record Test(List<Integer> lookbacks, Predicate<BitSet> holds) {}

    /** The operations, one after another. */
    public final int[] ops;
    /** The number of qubits. */
    public final int qubits;
    /** The number of results in one run. */
    public final long results;
    /** The number of detectors in one run. */
    public final long detectors;
    /** The number of observables. */
    public final int observables;
    /** How far back in the record it reads. */
    public final int lookback;
    /** The error mechanisms, which operations name by their place. */
    public final List<ErrorMechanism> errors;
    /** The functions, which operations name by their place. */
    public final List<Test> tests;

    private Bytecode(Writer writer, int[] ops, int qubits) {
        this.ops = ops;
        this.qubits = qubits;
        results = writer.results;
        detectors = writer.detectors;
        observables = writer.observables;
        lookback = writer.lookback;
        errors = List.copyOf(writer.errors.keySet());
        tests = List.copyOf(writer.tests);
    }

    static int inverse(int op) {
        return op == S ? SDG : op == SDG ? S : op;
    }

    /** Writes a program, and keeps count of what one run of it does. */
    public static final class Writer {
        private static final long MAX_STEPS = 1_000_000_000_000L;
        private static final long MAX_RESULTS = 1 << 30;

        private record Loop(int head, int count, long results, long detectors, long steps) {}

        private final BitSet used = new BitSet();
        private final Map<ErrorMechanism, Integer> errors = new LinkedHashMap<>();
        private final List<Test> tests = new ArrayList<>();
        private final Deque<Loop> loops = new ArrayDeque<>();
        private int[] ops = new int[64];
        private int length;
        private long results;
        private long detectors;
        private long steps;
        private int observables;
        private int lookback = 1;

        /** Adds an operation. */
        public void add(int op, int a, int b, int c) {
            if (length == ops.length) {
                ops = Arrays.copyOf(ops, 2 * length);
            }
            ops[length++] = op;
            ops[length++] = a;
            ops[length++] = b;
            ops[length++] = c;
            steps++;
            if (op <= LAST_ON_QUBITS) {
                used.set(a);
                used.set(b);
            }
            results += op == MEASURE || op == HERALD || op == RECORD ? 1 : 0;
            detectors += op == DETECT ? 1 : 0;
            lookback = Math.max(lookback, op == PARITY ? a : 0);
            observables = Math.max(observables, op == OBSERVE ? a + 1 : 0);
        }

        /** Adds an operation with one operand. */
        public void add(int op, int a) {
            add(op, a, a, 0);
        }

        /** Adds an operation that has an error mechanism. */
        public void add(int op, int a, int b, ErrorMechanism fault) {
            add(op, a, b, errors.computeIfAbsent(fault, key -> errors.size()));
        }

        /** Adds an operation that sets the flag to a function. */
        public void compute(Test test) {
            test.lookbacks.forEach(back -> lookback = Math.max(lookback, back));
            add(COMPUTE, 0, 0, tests.size());
            tests.add(test);
        }

        /** The results so far; inside a loop, in its first round. */
        public long results() {
            return results;
        }

        /** Where the next operation will be. */
        public int position() {
            return length;
        }

        /** Starts a block that is repeated. */
        public void open(int count) {
            add(REPEAT, count);
            loops.push(new Loop(length - WIDTH, count, results, detectors, steps));
        }

        /** Ends the innermost block. */
        public void close() {
            Loop loop = loops.pop();
            ops[loop.head + 2] = length;
            long more = loop.count - 1L;
            if (steps + (steps - loop.steps + 1.0) * more > (double) MAX_STEPS
                    || results + detectors + (double) (results + detectors - loop.results - loop.detectors) * more
                            > (double) MAX_RESULTS) {
                throw new QuoinException("this block takes a shot past the limit of " + MAX_STEPS + " steps or "
                        + MAX_RESULTS + " results; repeat it fewer times");
            }
            results += (results - loop.results) * more;
            detectors += (detectors - loop.detectors) * more;
            steps += (steps - loop.steps + 1) * more;
        }

        /** The program, on the qubits as they were numbered. */
        public Bytecode build() {
            return new Bytecode(this, Arrays.copyOf(ops, length), used.length());
        }

        /** The program with unused qubits left out, and the others renumbered. */
        public Bytecode buildCompact() {
            int[] places = new int[used.length()];
            int count = 0;
            for (int qubit = 0; qubit < places.length; qubit++) {
                places[qubit] = used.get(qubit) ? count++ : -1;
            }
            int[] renumbered = Arrays.copyOf(ops, length);
            for (int i = 0; i < length && count < places.length; i += WIDTH) {
                if (ops[i] <= LAST_ON_QUBITS) {
                    renumbered[i + 1] = places[ops[i + 1]];
                    renumbered[i + 2] = places[ops[i + 2]];
                }
            }
            return new Bytecode(this, renumbered, count);
        }
    }
}
