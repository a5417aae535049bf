package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.fusion.Reading;
import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes the readings of many projectors in one pass, which sums over all the qubits that none of them has. */
final class PhaseReader implements Sweep.Reader {
    /** A projector, as the bits that it needs outside the block, in the table and in a lane. */
    private record Projector(long outer, int entry, int lane, List<Reading> readings) {}

    private final Kernels kernels;
    private final int groups;
    private final int length;
    private final int[] entries;
    private final List<Projector> projectors = new ArrayList<>();
    private final double weight;

    private PhaseReader(List<PendingPhases.Term> terms, CacheBlock block, double weight, Map<Long, int[]> cache) {
        kernels = block.kernels;
        groups = block.groups;
        this.weight = weight;
        // Neighbouring groups get different entries, so that no addition waits for the one before.
        int indexing = 3 * kernels.lanes;
        for (PendingPhases.Term term : terms) {
            indexing |= block.local(term.mask()) & -kernels.lanes;
        }
        length = kernels.lanes << Integer.bitCount(indexing);
        entries = TableIndex.entries(cache, groups, 2 * indexing, kernels.laneBits);
        for (PendingPhases.Term term : terms) {
            int local = block.local(term.mask());
            projectors.add(new Projector(
                    term.mask() & ~block.qubits,
                    TableIndex.squeeze(local, indexing) << kernels.laneBits,
                    local & (kernels.lanes - 1),
                    term.readings()));
        }
    }

    /** The reader for those of some terms that have readings, from states whose products are too large by 1/{@code weight}. */
    static Optional<Sweep.Action> of(
            List<PendingPhases.Term> terms, CacheBlock block, double weight, Map<Long, int[]> cache) {
        List<PendingPhases.Term> read = new ArrayList<>(terms);
        read.removeIf(term -> term.readings().isEmpty());
        return read.isEmpty() ? Optional.empty() : Optional.of(new PhaseReader(read, block, weight, cache));
    }

    @Override
    public void runOnPair(Object array, int base, int distance, long origin, Scratch scratch, double[] sums) {
        Object table = scratch.table(length);
        kernels.clear(table, 0, length);
        kernels.tabulate(array, base, groups, distance, table, entries);
        for (Projector projector : projectors) {
            if ((projector.outer & ~origin) == 0) {
                kernels.sum(table, projector.entry, (length - kernels.lanes) & ~projector.entry, scratch.group);
                double total = 0;
                for (int lane = projector.lane; lane < kernels.lanes; lane = (lane + 1) | projector.lane) {
                    total += kernels.get(scratch.group, lane);
                }
                for (Reading reading : projector.readings) {
                    sums[reading.slot()] += weight * reading.operator()[0] * total;
                }
            }
        }
    }
}
