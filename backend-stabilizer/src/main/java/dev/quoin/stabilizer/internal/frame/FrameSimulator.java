package dev.quoin.stabilizer.internal.frame;

import dev.quoin.stabilizer.internal.BitArrays;
import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.ErrorMechanism;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs a batch of shots at once. Each shot is a bit of every row, and holds the Pauli by which it differs from the
 * reference run.
 */
public final class FrameSimulator {
    /** What is put out. */
    public enum Mode {
        /** Every result. */
        MEASUREMENTS,
        /** The detectors' values. */
        BITS,
        /** Whether each detector differs from its value without noise. */
        DETECTORS,
        /** That, and then the same for each observable. */
        DETECTORS_AND_OBSERVABLES;

        boolean needsReference() {
            return this == MEASUREMENTS || this == BITS;
        }

        /** The number of bits in one shot of a program. */
        public long outputs(Bytecode code) {
            return this == MEASUREMENTS
                    ? code.results
                    : code.detectors + (this == DETECTORS_AND_OBSERVABLES ? code.observables : 0);
        }
    }

    /** What varies from shot to shot. */
    enum Randomness {
        /** The errors. That is all that detectors can see, if they are certain without noise. */
        NOISE,
        /** Random stabilizers, which are what makes uncertain measurements vary. */
        GAUGE,
        BOTH
    }

    private static final int MAX_TABLE_INPUTS = 12;

    /** One row for each output, and then zeros up to a multiple of 64. */
    final long[][] outputs;

    private final Bytecode code;
    private final int[] ops;
    private final ErrorMechanism[] errors;
    private final Mode mode;
    private final BitSet reference;
    private final int shots;
    private final long[][] x;
    private final long[][] z;
    private final long[][] record;
    private final long[] gaps;
    private final long[] flag;
    private final long[] chain;
    private SplittableRandom random = new SplittableRandom(0);
    private Draws draws = new Draws(random);
    private boolean gauge;
    private int head;
    private int measured;
    private int detected;

    FrameSimulator(Bytecode code, Mode mode, BitSet reference, int words) {
        this.code = code;
        this.mode = mode;
        this.reference = reference;
        ops = code.ops;
        errors = code.errors.toArray(ErrorMechanism[]::new);
        shots = 64 * words;
        x = new long[code.qubits][words];
        z = new long[code.qubits][words];
        outputs = new long[((int) mode.outputs(code) + 63) & -64][words];
        record = mode == Mode.MEASUREMENTS ? outputs : new long[code.lookback][words];
        gaps = new long[errors.length];
        flag = new long[words];
        chain = new long[words];
    }

    /** Fills {@link #outputs} with one batch. */
    void run(long seed, Randomness randomness) {
        random = new SplittableRandom(seed);
        draws = new Draws(random.split());
        gauge = randomness != Randomness.NOISE;
        Arrays.setAll(gaps, i -> randomness != Randomness.GAUGE ? errors[i].gap(draws.next()) : Long.MAX_VALUE);
        for (int row = (int) (mode == Mode.MEASUREMENTS ? code.results : code.detectors); row < outputs.length; row++) {
            Arrays.fill(outputs[row], 0);
        }
        for (int qubit = 0; qubit < x.length; qubit++) {
            reset(qubit);
        }
        Arrays.fill(chain, 0);
        head = -1;
        measured = 0;
        detected = 0;
        run(0, ops.length);
    }

    private void run(int from, int to) {
        for (int i = from; i < to; i += Bytecode.WIDTH) {
            if (ops[i] == Bytecode.REPEAT) {
                for (int round = 0; round < ops[i + 1]; round++) {
                    run(i + Bytecode.WIDTH, ops[i + 2]);
                }
                i = ops[i + 2] - Bytecode.WIDTH;
            } else {
                step(ops[i], ops[i + 1], ops[i + 2], ops[i + 3]);
            }
        }
    }

    private void step(int op, int a, int b, int c) {
        switch (op) {
            case Bytecode.H -> {
                long[] held = x[a];
                x[a] = z[a];
                z[a] = held;
            }
            case Bytecode.S, Bytecode.SDG -> BitArrays.xor(z[a], x[a]);
            case Bytecode.X, Bytecode.Z -> {}
            case Bytecode.CX -> {
                BitArrays.xor(x[b], x[a]);
                BitArrays.xor(z[a], z[b]);
            }
            case Bytecode.CZ -> {
                BitArrays.xor(z[a], x[b]);
                BitArrays.xor(z[b], x[a]);
            }
            case Bytecode.RESET -> reset(a);
            case Bytecode.MEASURE -> measure(a);
            case Bytecode.NOISE -> noise(a, b, c, null);
            case Bytecode.HERALD -> {
                Arrays.fill(append(), 0);
                noise(a, b, c, record[head]);
            }
            default -> classical(op, a, c);
        }
    }

    private void classical(int op, int a, int c) {
        switch (op) {
            case Bytecode.FEEDBACK -> {
                xorIf((c & 1) != 0, x[a]);
                xorIf((c & 2) != 0, z[a]);
            }
            case Bytecode.INVERT -> {
                if (mode.needsReference()) {
                    BitArrays.not(record[head]);
                }
            }
            case Bytecode.MISREAD -> misread(a, c);
            case Bytecode.CLEAR -> Arrays.fill(flag, 0);
            case Bytecode.PARITY -> BitArrays.xor(flag, back(a));
            case Bytecode.COIN -> coin(a == 1, c);
            case Bytecode.COMPUTE -> compute(code.tests.get(c));
            case Bytecode.RECORD -> System.arraycopy(flag, 0, append(), 0, flag.length);
            case Bytecode.DETECT -> {
                if (mode != Mode.MEASUREMENTS) {
                    System.arraycopy(flag, 0, outputs[detected++], 0, flag.length);
                }
            }
            case Bytecode.OBSERVE -> {
                if (mode == Mode.DETECTORS_AND_OBSERVABLES) {
                    BitArrays.xor(outputs[(int) code.detectors + a], flag);
                }
            }
            default -> throw new IllegalStateException("unknown operation " + op);
        }
    }

    private void xorIf(boolean needed, long[] row) {
        if (needed) {
            BitArrays.xor(row, flag);
        }
    }

    private long[] append() {
        head = head + 1 == record.length ? 0 : head + 1;
        return record[head];
    }

    private long[] back(int places) {
        return record[head + 1 - places + (places > head + 1 ? record.length : 0)];
    }

    private void reset(int qubit) {
        Arrays.fill(x[qubit], 0);
        Arrays.fill(z[qubit], 0);
        scramble(z[qubit]);
    }

    private void measure(int qubit) {
        System.arraycopy(x[qubit], 0, append(), 0, flag.length);
        if (reference.get(measured++)) {
            BitArrays.not(record[head]);
        }
        scramble(z[qubit]);
    }

    private void scramble(long[] row) {
        for (int i = 0; gauge && i < row.length; i++) {
            row[i] = random.nextLong();
        }
    }

    private void noise(int a, int b, int index, long @Nullable [] herald) {
        ErrorMechanism error = errors[index];
        long[] firstX = x[a];
        long[] firstZ = z[a];
        long[] secondX = x[b];
        long[] secondZ = z[b];
        long shot = gaps[index];
        while (shot < shots) {
            long gap = error.gap(draws.next());
            int word = (int) (shot >> 6);
            long pauli = error.pauli(draws.bits());
            firstX[word] ^= (pauli & 1) << shot;
            firstZ[word] ^= ((pauli >> 1) & 1) << shot;
            if (a != b) {
                secondX[word] ^= ((pauli >> 2) & 1) << shot;
                secondZ[word] ^= (pauli >> 3) << shot;
            }
            if (herald != null) {
                herald[word] |= 1L << shot;
            }
            shot += 1 + gap;
        }
        gaps[index] = shot - shots;
    }

    /** A one-sided error looks at the flag, which holds the value before any flip. */
    private void misread(int values, int index) {
        long[] result = record[head];
        long shot = gaps[index];
        for (; shot < shots; shot += 1 + errors[index].gap(draws.next())) {
            int word = (int) (shot >> 6);
            result[word] ^= (long) ((values >> (int) ((flag[word] >>> shot) & 1)) & 1) << shot;
        }
        gaps[index] = shot - shots;
    }

    private void coin(boolean chained, int index) {
        Arrays.fill(flag, 0);
        if (!chained) {
            Arrays.fill(chain, 0);
        }
        long shot = gaps[index];
        for (; shot < shots; shot += 1 + errors[index].gap(draws.next())) {
            int word = (int) (shot >> 6);
            flag[word] |= (1L << shot) & ~chain[word];
            chain[word] |= 1L << shot;
        }
        gaps[index] = shot - shots;
    }

    private void compute(Bytecode.Test test) {
        long[][] inputs = test.lookbacks().stream().map(this::back).toArray(long[][]::new);
        Map<BitSet, Boolean> known = new HashMap<>();
        byte[] table = new byte[inputs.length <= MAX_TABLE_INPUTS ? 1 << inputs.length : 0];
        long[] values = new long[inputs.length / 64 + 1];
        Arrays.fill(flag, 0);
        for (int shot = 0; shot < shots; shot++) {
            Arrays.fill(values, 0);
            for (int i = 0; i < inputs.length; i++) {
                values[i >> 6] |= ((inputs[i][shot >> 6] >>> shot) & 1) << i;
            }
            if (table.length > 0 && table[(int) values[0]] == 0) {
                table[(int) values[0]] = (byte) (test.holds().test(BitSet.valueOf(values)) ? 1 : -1);
            }
            if (table.length > 0
                    ? table[(int) values[0]] > 0
                    : known.computeIfAbsent(BitSet.valueOf(values), test.holds()::test)) {
                flag[shot >> 6] |= 1L << shot;
            }
        }
    }
}
