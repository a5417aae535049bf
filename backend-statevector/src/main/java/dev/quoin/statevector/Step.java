package dev.quoin.statevector;

/**
 * A matrix to apply wherever the qubits in {@code controlMask} have the values in {@code controlValue}. With no targets
 * it is a single factor, which is how diagonal gates are kept.
 *
 * @param matrix row-major, real and imaginary parts alternating; the first target is its lowest bit
 */
@SuppressWarnings("ArrayRecordComponent")
record Step(int[] targets, long controlMask, long controlValue, double[] matrix) {
    long targetMask() {
        long mask = 0;
        for (int target : targets) {
            mask |= 1L << target;
        }
        return mask;
    }
}
