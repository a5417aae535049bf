package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.fusion.GateMatrices;
import dev.quoin.statevector.internal.fusion.Reading;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One kernel call that applies some phases from a table, and then rotates up to two qubits; or that rotates three, with
 * no phases. The table is laid out as a small state: the lanes, any two qubits that are rotated, and the other qubits
 * of the block that the phases depend on. Phases that depend on qubits outside the block scale a copy of it for each
 * block.
 */
final class FusedCall {
    private record Rotation(int place, double tangent, List<Reading> readings) {}

    final List<PendingPhases.Term> terms = new ArrayList<>();
    /** The qubits that it rotates, and those that its phases depend on. */
    long targets;

    long reads;

    private final CacheBlock block;
    private final Kernels kernels;
    private final List<Rotation> rotations = new ArrayList<>(3);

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
        rotations.add(new Rotation(block.place(rotation.targets()[0]), rotation.matrix()[0], rotation.readings()));
        rotations.sort(Comparator.comparingInt(Rotation::place));
    }

    /** Whether it can rotate this qubit too, with phases. At most one of the two may be a lane's. */
    boolean hasRoomFor(int qubit) {
        return rotations.isEmpty()
                || (rotations.size() == 1 && Math.max(rotations.get(0).place, block.place(qubit)) >= kernels.laneBits);
    }

    /** Whether it can rotate one more qubit above the lanes, if that brings no phases. */
    boolean hasRoomWithoutPhases() {
        return terms.isEmpty() && rotations.size() < 3 && rotations.get(0).place >= kernels.laneBits;
    }

    /** How much it multiplies the squared norm by, if its steps are unitary. */
    double growth() {
        double growth = 1;
        for (Rotation rotation : rotations) {
            growth *= 1 + rotation.tangent * rotation.tangent;
        }
        for (PendingPhases.Term term : terms) {
            growth *= term.mask() == 0 ? term.re() * term.re() + term.im() * term.im() : 1;
        }
        return growth;
    }

    /** Two rotations from one on, in order of place. One by nothing, above the lanes, stands in if there is no second. */
    private List<Rotation> pair(int first) {
        Rotation one = rotations.get(first);
        if (first + 1 < rotations.size()) {
            return List.of(one, rotations.get(first + 1));
        }
        return one.place <= kernels.laneBits
                ? List.of(one, new Rotation(kernels.laneBits + 1, 0, List.of()))
                : List.of(new Rotation(kernels.laneBits, 0, List.of()), one);
    }

    /** Adds what takes the rotations' readings after the call, from states whose products are too large by 1/{@code weight}. */
    void addReaders(double weight, List<Sweep.Action> actions) {
        for (int first = 0; first < rotations.size(); first += 2) {
            Rotation low = pair(first).get(0);
            Rotation high = pair(first).get(1);
            if (!low.readings.isEmpty() || !high.readings.isEmpty()) {
                actions.add(
                        new RotationReader(block, low.place, high.place, List.of(low.readings, high.readings), weight));
            }
        }
    }

    /**
     * The call, unless its terms are only there to be read. {@code cache} keeps the tables of positions, which many
     * calls share.
     */
    Optional<Sweep.Action> compile(Map<Long, int[]> cache) {
        if (rotations.isEmpty() && terms.stream().allMatch(term -> GateMatrices.isOne(term.re(), term.im()))) {
            return Optional.empty();
        }
        return Optional.of(rotations.size() == 3 ? withoutPhases() : withPhases(cache));
    }

    private Sweep.Action withoutPhases() {
        int[] strides = new int[3];
        double[] tangents = new double[3];
        Arrays.setAll(strides, i -> 2 << rotations.get(i).place);
        Arrays.setAll(tangents, i -> rotations.get(i).tangent);
        int free = block.groups - strides[0] - strides[1] - strides[2];
        Object own = kernels.array(tangents);
        return (array, base, origin, scratch) -> kernels.rotateThree(array, base, free, strides, own);
    }

    private Sweep.Action withPhases(Map<Long, int[]> cache) {
        List<Rotation> pair = rotations.isEmpty() ? List.of() : pair(0);
        int low = pair.isEmpty() ? 0 : 1 << pair.get(0).place;
        int high = pair.isEmpty() ? 0 : 1 << pair.get(1).place;
        int own = (low | high) & -kernels.lanes;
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
        if (pair.isEmpty()) {
            return (array, base, origin, scratch) ->
                    kernels.diagonal(array, base, free, table.at(origin, scratch), entries);
        }
        double s = pair.get(0).tangent;
        double t = pair.get(1).tangent;
        if (low >= kernels.lanes) {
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
