package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.fusion.Reading;
import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.List;

/** Takes the readings of two qubits that have just been rotated, in one pass. */
final class RotationReader implements Sweep.Reader {
    private final Kernels kernels;
    private final int low;
    private final int high;
    private final int free;
    private final List<List<Reading>> readings;
    private final double weight;

    /** {@code readings} has those of the qubit at the lower place, and then the other's. */
    RotationReader(CacheBlock block, int lowPlace, int highPlace, List<List<Reading>> readings, double weight) {
        kernels = block.kernels;
        low = (lowPlace < kernels.laneBits ? 1 : 2) << lowPlace;
        high = 2 << highPlace;
        free = block.groups & ~(low | high);
        this.readings = readings;
        this.weight = weight;
    }

    @Override
    public void runOnPair(Object array, int base, int distance, long origin, Scratch scratch, double[] sums) {
        Object vectors = scratch.table(6 * kernels.lanes);
        kernels.read(array, base, free, distance, low, high, vectors);
        for (int qubit = 0; qubit < 2; qubit++) {
            double x = total(vectors, 3 * qubit);
            double y = total(vectors, 3 * qubit + 1);
            double z = -2 * total(vectors, 3 * qubit + 2);
            for (Reading reading : readings.get(qubit)) {
                double[] axis = reading.operator();
                sums[reading.slot()] += weight * (axis[0] * x + axis[1] * y + axis[2] * z);
            }
        }
    }

    private double total(Object vectors, int which) {
        double total = 0;
        for (int lane = 0; lane < kernels.lanes; lane++) {
            total += kernels.get(vectors, which * kernels.lanes + lane);
        }
        return total;
    }
}
