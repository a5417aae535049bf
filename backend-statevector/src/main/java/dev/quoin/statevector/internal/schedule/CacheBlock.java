package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.kernel.Kernels;

/** Which qubit is at each bit of an index within a block. Qubits may be relabelled during a sweep. */
final class CacheBlock {
    final Kernels kernels;
    /** The qubits that vary within it. */
    final long qubits;

    final int bits;
    /** The {@code free} of a kernel that visits every group. */
    final int groups;

    private final int[] qubitAt;
    private final int[] placeOf = new int[Long.SIZE];

    CacheBlock(Kernels kernels, long qubits) {
        this.kernels = kernels;
        this.qubits = qubits;
        bits = Long.bitCount(qubits);
        groups = (2 << bits) - kernels.group;
        qubitAt = new int[bits];
        long rest = qubits;
        for (int place = 0; place < bits; place++, rest &= rest - 1) {
            qubitAt[place] = Long.numberOfTrailingZeros(rest);
            placeOf[qubitAt[place]] = place;
        }
    }

    int place(int qubit) {
        return placeOf[qubit];
    }

    /** Where the qubit that is at a place began. */
    int home(int place) {
        return Long.bitCount(qubits & ((1L << qubitAt[place]) - 1));
    }

    /** The places of those of some qubits that are inside. */
    int local(long mask) {
        int places = 0;
        for (long rest = mask & qubits; rest != 0; rest &= rest - 1) {
            places |= 1 << placeOf[Long.numberOfTrailingZeros(rest)];
        }
        return places;
    }

    /** Exchanges a lane's qubit with another, and returns the action that does so to the amplitudes. */
    Sweep.Action swap(int lane, int place) {
        int held = qubitAt[lane];
        qubitAt[lane] = qubitAt[place];
        qubitAt[place] = held;
        placeOf[qubitAt[lane]] = lane;
        placeOf[held] = place;
        int stride = 2 << place;
        return (array, base, origin, scratch) -> kernels.swapLane(array, base, groups & ~stride, stride, lane);
    }
}
