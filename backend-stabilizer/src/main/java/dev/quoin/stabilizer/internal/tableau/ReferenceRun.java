package dev.quoin.stabilizer.internal.tableau;

import dev.quoin.stabilizer.internal.Bytecode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One run of a program on a tableau, without noise or feedback. Frames say how each shot differs from it. */
public final class ReferenceRun {
    /** The end of a round. Whatever measurements are waiting then are the block's last ones, if there are as many as before. */
    private record Mark(int round, int done, int waiting, List<Long> fingerprint) {}

    private final int[] ops;
    private final Runnable checkpoint;
    private final Tableau tableau;
    private final BitSet results = new BitSet();
    /** Measurements wait for the next gate, since the last ones of all can be done more cheaply. */
    private int[] waiting = new int[16];

    private int waitingCount;
    private int done;
    private int steps;

    private ReferenceRun(Bytecode code, Runnable checkpoint) {
        ops = code.ops;
        this.checkpoint = checkpoint;
        tableau = new Tableau(code.qubits);
    }

    /** The outcome of each measurement. */
    public static BitSet of(Bytecode code, Runnable checkpoint) {
        Tableau.requireRoom(code.qubits);
        ReferenceRun run = new ReferenceRun(code, checkpoint);
        run.run(0, code.ops.length);
        BitSet ones = run.tableau.anyOutcome(
                Arrays.stream(run.waiting, 0, run.waitingCount).distinct().toArray());
        for (int i = 0; i < run.waitingCount; i++) {
            run.results.set(run.done + i, ones.get(run.waiting[i]));
        }
        return run.results;
    }

    private void run(int from, int to) {
        for (int i = from; i < to; i += Bytecode.WIDTH) {
            if (ops[i] == Bytecode.REPEAT) {
                repeat(i + Bytecode.WIDTH, ops[i + 2], ops[i + 1]);
                i = ops[i + 2] - Bytecode.WIDTH;
            } else {
                step(ops[i], ops[i + 1], ops[i + 2]);
            }
        }
    }

    /**
     * Once the tableau is as it was after an earlier round, the results repeat, and whole periods are copied. The cycle is found by
     * Brent's method (BIT 20, 176, 1980).
     */
    private void repeat(int from, int to, int rounds) {
        // A fingerprint reads every row, which only a long block repays.
        boolean searching = (to - from) / Bytecode.WIDTH >= tableau.qubits;
        Mark mark = null;
        for (int round = 1; round <= rounds; round++) {
            run(from, to);
            if (!searching) {
                continue;
            }
            Mark now = new Mark(round, done, waitingCount, tableau.fingerprint());
            if (mark != null && mark.waiting == now.waiting && mark.fingerprint.equals(now.fingerprint)) {
                int period = round - mark.round;
                for (int length = done - mark.done; rounds - round >= period; round += period) {
                    copyLatest(length);
                }
                searching = false;
            } else if (Integer.bitCount(round) == 1) {
                mark = now;
            }
        }
    }

    private void copyLatest(int length) {
        for (int i = 0; i < length; i++, done++) {
            results.set(done, results.get(done - length));
        }
    }

    private void step(int op, int a, int b) {
        if (++steps % (1 << 12) == 0) {
            checkpoint.run();
        }
        if (op == Bytecode.MEASURE) {
            waiting = waitingCount < waiting.length ? waiting : Arrays.copyOf(waiting, 2 * waitingCount);
            waiting[waitingCount++] = a;
        } else if (op <= Bytecode.RESET) {
            for (int i = 0; i < waitingCount; i++) {
                results.set(done++, tableau.measure(waiting[i], 0) == 1);
            }
            waitingCount = 0;
            tableau.apply(op, a, b);
        }
    }
}
