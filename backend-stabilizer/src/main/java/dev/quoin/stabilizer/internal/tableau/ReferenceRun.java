package dev.quoin.stabilizer.internal.tableau;

import dev.quoin.stabilizer.internal.Bytecode;
import java.util.Arrays;
import java.util.BitSet;

/** One run of a program on a tableau, without noise or feedback. Frames say how each shot differs from it. */
public final class ReferenceRun {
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
                for (int round = 0; round < ops[i + 1]; round++) {
                    run(i + Bytecode.WIDTH, ops[i + 2]);
                }
                i = ops[i + 2] - Bytecode.WIDTH;
            } else {
                step(ops[i], ops[i + 1], ops[i + 2]);
            }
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
