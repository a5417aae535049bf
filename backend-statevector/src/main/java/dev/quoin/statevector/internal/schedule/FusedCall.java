package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.fusion.GateMatrices;
import java.util.Optional;
import dev.quoin.statevector.internal.fusion.Reading;
import dev.quoin.statevector.internal.fusion.Step;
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
    private final List<List<Reading>> readings = new ArrayList<>(List.of(List.of(), List.of()));
    private int rotations;

    FusedCall(CacheBlock block) {
        this.block = block;
        kernels = block.kernels;
    }

    void add(PendingPhases.Term term) {
        terms.add(term);
        reads |= term.mask();
    }

    void rotate(Step rotation) {
        targets |= rotation.targetMask();
        places[rotations] = block.place(rotation.targets()[0]);
        readings.set(rotations, rotation.readings());
        tangents[rotations++] = rotation.matrix()[0];
        if (rotations == 1) {
            // Until another comes, any qubit above the lanes stands in for it.
            places[1] = places[0] == kernels.laneBits ? places[0] + 1 : kernels.laneBits;
        }
    }

    /** How much it multiplies the squared norm by, if its steps are unitary. */
    double growth() {
        double growth = (1 + tangents[0] * tangents[0]) * (1 + tangents[1] * tangents[1]);
        for (PendingPhases.Term term : terms) {
            growth *= term.mask() == 0 ? term.re() * term.re() + term.im() * term.im() : 1;
        }
        return growth;
    }

    /** What takes the rotations' readings after the call, from states whose products are too large by 1/{@code weight}. */
    Optional<Sweep.Action> reader(double weight) {
        int lower = places[0] < places[1] ? 0 : 1;
        return readings.get(0).isEmpty() && readings.get(1).isEmpty()
                ? Optional.empty()
                : Optional.of(new RotationReader(
                        block,
                        places[lower],
                        places[1 - lower],
                        List.of(readings.get(lower), readings.get(1 - lower)),
                        weight));
    }

    /** Whether it can rotate this qubit too. At most one of the two may be a lane's. */
    boolean hasRoomFor(int qubit) {
        return rotations == 1 && Math.max(places[0], block.place(qubit)) >= kernels.laneBits;
    }

    /** The call, unless its terms are only there to be read. {@code cache} keeps the tables of positions, which many calls share. */
    Optional<Sweep.Action> compile(Map<Long, int[]> cache) {
        return rotations == 0 && terms.stream().allMatch(term -> GateMatrices.isOne(term.re(), term.im()))
                ? Optional.empty()
                : Optional.of(action(cache));
    }

    private Sweep.Action action(Map<Long, int[]> cache) {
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
                    TableIndex.squeeze(local, own | (kernels.lanes - 1)) | (TableIndex.squeeze(local, others) << shift),
                    term,
                    term.mask() & ~block.qubits);
        }
        int free = block.groups & ~(2 * own);
        int[] entries = TableIndex.entries(cache, free, 2 * others, shift + 1);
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

    
}
