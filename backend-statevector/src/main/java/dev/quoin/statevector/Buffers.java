package dev.quoin.statevector;

/** Each worker's room for one block. */
final class Buffers {
    private final double[][] buffers;

    Buffers(int workers) {
        buffers = new double[workers][0];
    }

    double[] get(int worker, int blockBits) {
        int length = State.PADDING + (2 << blockBits);
        if (buffers[worker].length < length) {
            buffers[worker] = new double[length];
        }
        return buffers[worker];
    }
}
