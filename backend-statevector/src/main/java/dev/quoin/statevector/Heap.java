package dev.quoin.statevector;

import dev.quoin.backend.UnsupportedRequestException;
import java.util.Locale;

/** Decides what fits in the JVM's heap, before it is allocated. */
final class Heap {
    private static final double WORKING_BYTES = 48e6;
    private static final double BYTES_PER_OUTCOME = 250;

    private Heap() {}

    /** A collector rounds large arrays up to whole regions. */
    private static double stateBytes(int qubits) {
        return Math.scalb(16.0 * 1.04, Math.max(qubits, State.MIN_QUBITS)) + 256;
    }

    private static double free() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
    }

    /** Garbage counts as used, so collect it before saying no. */
    private static boolean fits(double bytes) {
        if (bytes > free() && bytes < Runtime.getRuntime().maxMemory()) {
            System.gc();
        }
        return bytes <= free();
    }

    static void requireRoomForState(int qubits) {
        if (!fits(stateBytes(qubits) + Math.min(WORKING_BYTES, stateBytes(qubits)))) {
            throw new UnsupportedRequestException("the state of " + qubits + " active qubits needs "
                    + (qubits > 55 ? "2^" + (qubits + 4) + " bytes" : size(Math.scalb(16.0, qubits)))
                    + " of memory, and " + size(free())
                    + " is free; "
                    + (qubits > 40 ? "use fewer qubits" : "give the JVM more with -Xmx, or use fewer qubits"));
        }
    }

    /** The most outcomes whose probabilities can be listed. */
    static long outcomesThatFit(int keyLength) {
        return (long) (Runtime.getRuntime().maxMemory() / 2.0 / (BYTES_PER_OUTCOME + keyLength));
    }

    /** How many states may be held at once; half the free memory is left for results and the collector. */
    static int statesThatFit(int qubits) {
        return (int) Math.max(1, free() / 2 / stateBytes(qubits));
    }

    private static String size(double bytes) {
        String[] units = {"MiB", "GiB", "TiB", "PiB"};
        int unit = Math.max(0, Math.min(units.length - 1, Math.getExponent(bytes) / 10 - 2));
        return String.format(Locale.ROOT, "%.1f %s", Math.scalb(bytes, -10 * (unit + 2)), units[unit]);
    }
}
