package dev.quoin.statevector.internal.kernel;

/**
 * The arithmetic on arrays of amplitudes, in one precision. An array is a sequence of groups, each holding the real parts
 * of {@link #lanes} neighbouring amplitudes and then their imaginary parts. The lowest qubits select a lane, and the
 * others a group. Arrays are passed as objects, so that nothing else need know their type.
 *
 * <p>Each kernel visits the groups at {@code base + i} for each i whose bits lie within {@code free}, so that a control
 * is a bit taken out of {@code free} and added to {@code base}. All positions and strides count array elements.
 */
public abstract class Kernels {
    /** How many of the lowest qubits select a lane. */
    public final int laneBits;
    /** The amplitudes in one vector. */
    public final int lanes;
    /** The elements in one group. */
    public final int group;
    /** The size of an element. */
    public final int bytes;

    Kernels(int laneBits, int bytes) {
        this.laneBits = laneBits;
        this.bytes = bytes;
        lanes = 1 << laneBits;
        group = 2 * lanes;
    }

    /** Where an amplitude's real part is. The imaginary part is {@link #lanes} further on. */
    public final int offset(int index) {
        return index + (index & -lanes);
    }

    /** A copy of some numbers, in this precision. */
    public final Object array(double[] values) {
        Object array = allocate(values.length);
        for (int i = 0; i < values.length; i++) {
            set(array, i, values[i]);
        }
        return array;
    }

    /** Fills a group with a number in the lanes whose bits under {@code mask} are {@code value}, and with 1 in the others. */
    public final Object fill(Object into, int mask, int value, double re, double im) {
        for (int lane = 0; lane < lanes; lane++) {
            boolean chosen = ((lane ^ value) & mask) == 0;
            set(into, lane, chosen ? re : 1);
            set(into, lane + lanes, chosen ? im : 0);
        }
        return into;
    }

    /** What they are, for a person. */
    public abstract String description();

    /** An array of zeros. */
    public abstract Object allocate(int length);

    /** Sets some elements to zero. */
    public abstract void clear(Object array, int from, int length);

    /** One element. */
    public abstract double get(Object array, int at);

    /** Sets one element. */
    public abstract void set(Object array, int at, double value);

    /** Multiplies by one group. */
    public abstract void scale(Object array, int base, int free, Object factors);

    /** Multiplies the k-th group visited by the one at {@code entries[k]} in a table. */
    public abstract void diagonal(Object array, int base, int free, Object table, int[] entries);

    /**
     * On the qubits whose groups are {@code low} and {@code high} apart, multiplies by a diagonal and then rotates each
     * by the rows (1, −t) and (t, 1). The diagonal is four groups of the table.
     */
    public abstract void rotate(
            Object array,
            int base,
            int free,
            Object table,
            int[] entries,
            int low,
            int high,
            double lowTangent,
            double highTangent);

    /**
     * As {@link #rotate}, where the first qubit is the lane bit {@code bit} and has a signed tangent for each lane. The
     * diagonal is two groups.
     */
    public abstract void rotateLane(
            Object array,
            int base,
            int free,
            Object table,
            int[] entries,
            int bit,
            int stride,
            Object laneTangents,
            double tangent);

    /** Rotates three qubits above the lanes as {@link #rotate} does, with no diagonal. */
    public abstract void rotateThree(Object array, int base, int free, int[] strides, Object tangents);

    /** Applies a 2×2 matrix to groups {@code stride} apart. Each entry is a group, so lanes may differ. */
    public abstract void dense1(Object array, int base, int free, int stride, Object matrix);

    /** Applies a 4×4 matrix, row-major with real and imaginary parts alternating, to groups two strides apart. */
    public abstract void dense2(Object array, int base, int free, int low, int high, Object matrix);

    /** Exchanges groups that are {@code distance} apart. */
    public abstract void exchange(Object array, int base, int free, int distance);

    /** Exchanges the qubit at lane bit {@code laneBit} with the one whose groups are {@code stride} apart. */
    public abstract void swapLane(Object array, int base, int free, int stride, int laneBit);

    /**
     * Sets one group, lane by lane, to the sum of ±conj(other[i ^ flips])·array[i], with a minus where i has an odd number
     * of {@code signs}. The low bits of {@code flips} are those of the lane.
     */
    public abstract void overlap(
            Object array, int base, int free, Object other, int otherBase, int flips, int signs, Object sums);

    /** Adds ±factors·other[i ^ flips] to array[i], with signs as in {@link #overlap}. */
    public abstract void accumulate(
            Object array, int base, int free, Object other, int otherBase, int flips, int signs, Object factors);

    /**
     * For a state ψ, and λ at {@code distance} after it, sets six vectors lane by lane to Im⟨λ|O|ψ⟩: with O as X, Y and |1⟩⟨1| on
     * one qubit, and then on another. The qubits are as in {@link #rotate} or, if {@code low} is a lane bit, {@link #rotateLane}.
     */
    public abstract void read(Object array, int base, int free, int distance, int low, int high, Object sums);

    /** For two such states, adds Im(conj(λ)·ψ) of the k-th group visited to the vector at {@code entries[k]} in a table. */
    public abstract void tabulate(Object array, int base, int free, int distance, Object table, int[] entries);

    /** Sets one vector to the sum of a table's, which it visits as other kernels do groups. */
    public abstract void sum(Object table, int base, int free, Object sums);
}
