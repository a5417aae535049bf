package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.internal.util.Heap;
import dev.quoin.internal.util.MemoryLease;
import java.util.Locale;

/** Decides what fits in the JVM's heap, before it is allocated. */
public final class MemoryLimits {
    private static final double WORKING_BYTES = 48e6;
    private static final double BYTES_PER_OUTCOME = 250;
    /** A collector rounds large arrays up to whole regions. */
    private static final double SLACK = 1.04;

    private MemoryLimits() {}

    /** A request waits for memory that running simulations hold, so that counts as free. */
    private static double free() {
        return MemoryLease.freeWhenIdle();
    }

    /** Refuses a request if {@code what} does not fit. */
    public static void require(String what, double bytes) {
        double needed = SLACK * bytes + Math.min(WORKING_BYTES, bytes);
        // Garbage counts as used, so collect it before saying no.
        if (needed > free() && needed < Heap.capacity()) {
            System.gc();
        }
        if (needed > free()) {
            throw new UnsupportedRequestException(what + " needs " + size(bytes) + " of memory, and " + size(free())
                    + " is free; "
                    + (bytes > 0x1p44 ? "use fewer qubits" : "give the JVM more with -Xmx, or use fewer qubits"));
        }
    }

    /** The most outcomes whose probabilities can be listed. */
    public static long outcomesThatFit(int keyLength) {
        return (long) (Heap.capacity() / 2.0 / (BYTES_PER_OUTCOME + keyLength));
    }

    /** The failure of a job that has more outcomes than that. */
    public static JobFailedException tooManyOutcomes(long limit) {
        return new JobFailedException(
                "there are more than " + limit + " possible outcomes, which is all that memory can list;"
                        + " ask for the likeliest only (--top), measure fewer qubits, or sample shots");
    }

    /** What one more state of this size takes, with its branch. */
    public static double perState(double bytes) {
        return SLACK * bytes + 1024;
    }

    /** A number of bytes, for people. */
    public static String size(double bytes) {
        if (bytes >= 0x1p60) {
            return Double.isFinite(bytes) ? "2^" + Math.getExponent(bytes) + " bytes" : "over 2^1000 bytes";
        }
        String[] units = {"MiB", "GiB", "TiB", "PiB"};
        int unit = Math.max(0, Math.min(units.length - 1, Math.getExponent(bytes) / 10 - 2));
        return String.format(Locale.ROOT, "%.1f %s", Math.scalb(bytes, -10 * (unit + 2)), units[unit]);
    }
}
