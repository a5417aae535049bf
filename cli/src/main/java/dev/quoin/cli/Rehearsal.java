package dev.quoin.cli;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.qasm.Qasm;

/**
 * Runs a tiny circuit on another core while picocli reads the options, since each spends its time loading classes. The two must not
 * go on side by side after that: classes that initialise each other can deadlock.
 */
final class Rehearsal {
    private static final String CIRCUIT = """
            OPENQASM 3; include "stdgates.inc"; qubit[2] q; bit[2] c;
            h q[0]; cx q[0], q[1]; c = measure q;""";

    private final Thread thread = new Thread(Rehearsal::run, "quoin-rehearsal");

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    private static void run() {
        try (Backend backend = Backends.open("auto")) {
            backend.submit(Request.of(Qasm.parse(CIRCUIT)).seed(0).threads(1)).await();
        } catch (RuntimeException e) {
            // The command will meet the same fault, and report it.
            return;
        }
    }

    /** Returns at once if it was never started. */
    void await() {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
