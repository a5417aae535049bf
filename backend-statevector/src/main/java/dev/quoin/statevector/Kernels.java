package dev.quoin.statevector;

/**
 * The arithmetic on a block of amplitudes. A block is a sequence of groups, each holding the real parts of {@link #LANES}
 * neighbouring amplitudes and then their imaginary parts. The lowest {@link #LANE_BITS} qubits select a lane, and the
 * others a group.
 *
 * <p>Each kernel visits the groups at {@code base + i} for each i whose bits lie within {@code free}, so that a control
 * is a bit taken out of {@code free} and added to {@code base}. All positions and strides count doubles.
 */
interface Kernels {
    int LANE_BITS = 3;
    int LANES = 1 << LANE_BITS;
    int GROUP = 2 * LANES;

    /** What they are, for a person. */
    String description();

    /** Multiplies by a factor for each lane; {@code factors} is laid out as a group. */
    void scale(double[] a, int base, int free, double[] factors);

    /** Applies a 2×2 matrix to groups {@code stride} apart. Each entry is a group, so lanes may differ. */
    void dense1(double[] a, int base, int free, int stride, double[] entries);

    /** Applies a 4×4 matrix, row-major with real and imaginary parts alternating, to groups two strides apart. */
    void dense2(double[] a, int base, int free, int low, int high, double[] matrix);

    /** Exchanges the qubit at lane bit {@code laneBit} with the one whose groups are {@code stride} apart. */
    void swapLane(double[] a, int base, int free, int stride, int laneBit);
}
