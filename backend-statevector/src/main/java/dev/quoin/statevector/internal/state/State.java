package dev.quoin.statevector.internal.state;

import dev.quoin.backend.Request;
import dev.quoin.internal.util.Workers;
import dev.quoin.statevector.internal.kernel.Kernels;

/** The amplitudes of some qubits, in chunks so that no array's length limits them. See {@link Kernels} for the order. */
public final class State {
    private static final int MAX_CHUNK_BITS = 25;

    final Kernels kernels;
    /** The number of qubits. */
    public final int qubits;
    /** How many of the lowest qubits vary within a chunk. */
    public final int chunkBits;

    private final Object[] chunks;

    /** The qubits that a gate has had as a target. Every amplitude in which any other is 1 is still zero. */
    public long touched;

    /** All zeros, which is not yet a state. */
    public State(Kernels kernels, int qubits, Workers workers) {
        this(kernels, qubits, chunkBits(kernels, qubits), workers);
    }

    /** All zeros, in chunks of at most this many qubits. */
    public State(Kernels kernels, int qubits, int maxChunkBits, Workers workers) {
        this.kernels = kernels;
        this.qubits = qubits;
        chunkBits = Math.min(qubits, maxChunkBits);
        chunks = new Object[1 << (qubits - chunkBits)];
        workers.run(chunks.length, (worker, chunk) -> chunks[(int) chunk] = kernels.allocate((2 << chunkBits)));
    }

    /** A view of one array. */
    public State(Kernels kernels, int qubits, Object array) {
        this.kernels = kernels;
        this.qubits = qubits;
        chunkBits = qubits;
        chunks = new Object[] {array};
    }

    /**
     * While an array is cleared no collection can start, and every thread that needs one waits. So a state is cut in 16, but into
     * nothing below 64 MB, which a collector would copy.
     */
    private static int chunkBits(Kernels kernels, int qubits) {
        return Math.min(MAX_CHUNK_BITS, Math.max(qubits - 4, kernels.bytes == Float.BYTES ? 23 : 22));
    }

    /** The memory that a state takes. */
    public static double bytes(int qubits, Request.Precision precision) {
        return Math.scalb(precision == Request.Precision.SINGLE ? 8.0 : 16.0, qubits);
    }

    /** An independent copy. */
    public State copy(Workers workers) {
        State copy = new State(kernels, qubits, chunkBits, workers);
        copy.touched = touched;
        workers.run(
                chunks.length,
                (worker, chunk) ->
                        System.arraycopy(chunks[(int) chunk], 0, copy.chunks[(int) chunk], 0, 2 << chunkBits));
        return copy;
    }

    /** The array that holds an amplitude. */
    public Object chunk(long index) {
        return chunks[(int) (index >>> chunkBits)];
    }

    /** Where in its chunk an amplitude's real part is. */
    public int position(long index) {
        return kernels.offset((int) (index & ((1L << chunkBits) - 1)));
    }

    /** An amplitude's real part. */
    public double re(long index) {
        return kernels.get(chunk(index), position(index));
    }

    /** An amplitude's imaginary part. */
    public double im(long index) {
        return kernels.get(chunk(index), position(index) + kernels.lanes);
    }

    /** Sets an amplitude. */
    public void set(long index, double re, double im) {
        kernels.set(chunk(index), position(index), re);
        kernels.set(chunk(index), position(index) + kernels.lanes, im);
    }

    /** An amplitude's squared magnitude. */
    public double probability(long index) {
        double re = re(index);
        double im = im(index);
        return re * re + im * im;
    }
}
