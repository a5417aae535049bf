package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One kernel call that applies some phases from a table, and then rotates up to two qubits. The table is laid out as a
 * small state: the lanes, any two qubits that are rotated, and the other qubits of the block that the phases depend on.
 * Phases that depend on qubits outside the block scale a copy of it for each block.
 */
final class FusedCall {
    final List<PendingPhases.Term> terms = new ArrayList<>();
    /** The qubits that it rotates, and those that its phases depend on. */
    long targets;

    long reads;

    private final CacheBlock block;
    private final Kernels kernels;
    private final int[] places = new int[2];
    private final double[] tangents = new double[2];
    private int rotations;

    FusedCall(CacheBlock block) {
        this.block = block;
        kernels = block.kernels;
    }

    void add(PendingPhases.Term term) {
        terms.add(term);
        reads |= term.mask();
    }

    void rotate(int qubit, double tangent) {
        targets |= 1L << qubit;
        places[rotations] = block.place(qubit);
        tangents[rotations++] = tangent;
    }

    /** Whether it can rotate this qubit too. At most one of the two may be a lane's. */
    boolean hasRoomFor(int qubit) {
        return rotations == 1 && Math.max(places[0], block.place(qubit)) >= kernels.laneBits;
    }

    /** {@code cache} keeps the tables of positions, which many passes share. */
    Sweep.Action compile(Map<Long, int[]> cache) {
        if (rotations == 1) {
            places[1] = places[0] == kernels.laneBits ? places[0] + 1 : kernels.laneBits;
        }
        int lower = places[0] < places[1] ? 0 : 1;
        int low = 1 << places[lower];
        int high = 1 << places[1 - lower];
        int own = rotations == 0 ? 0 : (low | high) & -kernels.lanes;
        int others = block.local(reads) & -kernels.lanes & ~own;
        int shift = kernels.laneBits + Integer.bitCount(own);
        PhaseTable table = new PhaseTable(kernels, 2 << (shift + Integer.bitCount(others)));
        for (PendingPhases.Term term : terms) {
            int local = block.local(term.mask());
            table.add(
                    squeeze(local, own | (kernels.lanes - 1)) | (squeeze(local, others) << shift),
                    term,
                    term.mask() & ~block.qubits);
        }
        int free = block.groups & ~(2 * own);
        int[] entries = cache.computeIfAbsent(
                ((long) free << 32) | ((long) others << 2) | Integer.bitCount(own),
                key -> entries(free, 2 * others, shift + 1));
        double s = tangents[lower];
        double t = tangents[1 - lower];
        if (rotations == 0) {
            return (array, base, origin, scratch) ->
                    kernels.diagonal(array, base, free, table.at(origin, scratch), entries);
        } else if (low >= kernels.lanes) {
            return (array, base, origin, scratch) ->
                    kernels.rotate(array, base, free, table.at(origin, scratch), entries, 2 * low, 2 * high, s, t);
        }
        Object byLane = kernels.allocate(kernels.lanes);
        for (int lane = 0; lane < kernels.lanes; lane++) {
            kernels.set(byLane, lane, (lane & low) == 0 ? -s : s);
        }
        return (array, base, origin, scratch) ->
                kernels.rotateLane(array, base, free, table.at(origin, scratch), entries, low, 2 * high, byLane, t);
    }

    /** The bits of a value that lie under a mask, packed. */
    private static int squeeze(int value, int mask) {
        int packed = 0;
        for (int rest = value & mask; rest != 0; rest &= rest - 1) {
            packed |= 1 << Integer.bitCount(mask & (Integer.lowestOneBit(rest) - 1));
        }
        return packed;
    }

    private static int[] entries(int free, int indexing, int shift) {
        int[] entries = new int[1 << Integer.bitCount(free)];
        for (int rest = free, filled = 1; rest != 0; rest &= rest - 1, filled *= 2) {
            int step = squeeze(Integer.lowestOneBit(rest), indexing) << shift;
            for (int i = 0; i < filled; i++) {
                entries[filled + i] = entries[i] + step;
            }
        }
        return entries;
    }
}
