package dev.quoin.statevector;

import dev.quoin.internal.simulation.Workers;
import java.util.Arrays;

/** The amplitudes of some qubits, in chunks so that no array's length limits them. See {@link Kernels} for the order. */
final class State {
    /** The lanes, and room for a two-qubit gate above them. */
    static final int MIN_QUBITS = Kernels.LANE_BITS + 2;

    /** A large array starts 16 bytes into a heap region; skipping 48 more puts its groups on cache lines. */
    static final int PADDING = 6;

    private static final int CHUNK_BITS = 25;

    final int qubits;
    final int chunkBits;
    private final double[][] chunks;

    /** The qubits that a gate has had as a target. Every amplitude in which any other is 1 is still zero. */
    long touched;

    /** The state |0…0⟩. */
    State(int qubits, Workers workers) {
        this(qubits, CHUNK_BITS, workers);
    }

    State(int qubits, int maxChunkBits, Workers workers) {
        this.qubits = Math.max(qubits, MIN_QUBITS);
        this.chunkBits = Math.min(this.qubits, maxChunkBits);
        this.chunks = new double[1 << (this.qubits - chunkBits)][];
        workers.run(chunks.length, (worker, chunk) -> chunks[(int) chunk] = new double[PADDING + (2 << chunkBits)]);
        chunks[0][PADDING] = 1;
    }

    private State(State other) {
        qubits = other.qubits;
        chunkBits = other.chunkBits;
        touched = other.touched;
        chunks = Arrays.stream(other.chunks).map(double[]::clone).toArray(double[][]::new);
    }

    static double bytes(int qubits) {
        return Math.scalb(16.0, Math.max(qubits, MIN_QUBITS));
    }

    /** Moves this state a share of the way to another. */
    void mix(State other, double share) {
        touched |= other.touched;
        for (int chunk = 0; chunk < chunks.length; chunk++) {
            for (int i = 0; i < chunks[chunk].length; i++) {
                chunks[chunk][i] += share * (other.chunks[chunk][i] - chunks[chunk][i]);
            }
        }
    }

    State copy() {
        return new State(this);
    }

    /** The array that holds an amplitude. */
    double[] chunk(long index) {
        return chunks[(int) (index >>> chunkBits)];
    }

    /** Where in its chunk an amplitude's real part is. The imaginary part is {@link Kernels#LANES} further on. */
    int position(long index) {
        return PADDING + offset((int) (index & ((1L << chunkBits) - 1)));
    }

    /** The distance in doubles of amplitude {@code index} from the start of its block. */
    static int offset(int index) {
        return index + (index & -Kernels.LANES);
    }

    double re(long index) {
        return chunk(index)[position(index)];
    }

    double im(long index) {
        return chunk(index)[position(index) + Kernels.LANES];
    }

    double probability(long index) {
        double[] chunk = chunk(index);
        int at = position(index);
        return chunk[at] * chunk[at] + chunk[at + Kernels.LANES] * chunk[at + Kernels.LANES];
    }
}
