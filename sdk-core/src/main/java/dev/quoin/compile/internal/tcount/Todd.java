package dev.quoin.compile.internal.tcount;

import dev.quoin.internal.math.Gf2Basis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/**
 * Shortens a set of parities that each carry a T gate, keeping their cubic signature, so that the gate changes only by
 * a Clifford (Heyfron and Campbell's TODD).
 *
 * <p>Adding z to the parities of a subset keeps the signature if, modulo z, their squares x·xᵀ sum to zero. Two that differ
 * by z, of which the subset has just one, then cancel. The condition says that the sum is some z·wᵀ + w·zᵀ, so each such
 * product is reduced once by the span of the squares, and each z needs only a small elimination (after Vandaele).
 */
final class Todd {
    private static final int TRIALS = 12;

    private record Move(long z, BitSet subset, int gain) {}

    /** The parities, and last a zero that evens up each subset. */
    private final long[] columns;

    private final int rank;
    private final Random random;
    /** Subsets that serve every z. */
    private final List<BitSet> free = new ArrayList<>();
    /** For the product of two variables: a linear hash of what no squares make of it, and the squares that make the rest. */
    private final long[][] residues;

    private final BitSet[][] subsets;

    private Todd(Set<Long> parities, int rank, Random random) {
        List<Long> shuffled = new ArrayList<>(parities);
        Collections.shuffle(shuffled, random);
        columns = Arrays.copyOf(shuffled.stream().mapToLong(Long::longValue).toArray(), shuffled.size() + 1);
        this.rank = rank;
        this.random = random;
        residues = new long[rank][rank];
        subsets = new BitSet[rank][rank];
        eliminate();
    }

    /** Makes the best move until there is none. */
    static Set<Long> reduce(Set<Long> parities, int rank, Random random, StepBudget effort) {
        Set<Long> current = parities;
        while (effort.left() > 0) {
            effort.spend((long) current.size() * current.size() * (rank * rank / 4 + 200));
            Todd step = new Todd(current, rank, random);
            Move move = step.bestMove();
            if (move.gain <= 0) {
                break;
            }
            current = step.after(move);
        }
        return current;
    }

    private void eliminate() {
        int size = rank * rank;
        Gf2Basis squares = new Gf2Basis();
        for (int k = 0; k < columns.length - 1; k++) {
            Optional<BitSet> sources = squares.add(square(columns[k]));
            if (sources.isPresent()) {
                sources.get().set(k);
                free.add(sources.get());
            }
        }
        Map<Integer, Gf2Basis.Row> rows = new HashMap<>();
        squares.reducedEchelon().forEach(row -> rows.put(row.pivot(), row));
        Gf2Basis.Row none = new Gf2Basis.Row(new BitSet(), new BitSet());
        long[] hashes = random.longs(size).toArray();
        for (int a = 0; a < rank; a++) {
            subsets[a][a] = none.sources();
            for (int b = a + 1; b < rank; b++) {
                Gf2Basis.Row row = rows.getOrDefault(a * rank + b, none);
                residues[a][b] = residues[b][a] = row.vector().stream()
                        .mapToLong(bit -> hashes[bit])
                        .reduce(hashes[a * rank + b], (p, q) -> p ^ q);
                subsets[a][b] = subsets[b][a] = row.sources();
            }
        }
    }

    /** The upper triangle of x·xᵀ, row after row. */
    private BitSet square(long x) {
        BitSet square = new BitSet();
        for (long a = x; a != 0; a &= a - 1) {
            for (long b = a; b != 0; b &= b - 1) {
                square.set(Long.numberOfTrailingZeros(a) * rank + Long.numberOfTrailingZeros(b));
            }
        }
        return square;
    }

    private Move bestMove() {
        long[][] products = new long[columns.length][rank];
        Map<Long, List<int[]>> pairs = new LinkedHashMap<>();
        for (int i = 0; i < columns.length; i++) {
            for (long rest = columns[i]; rest != 0; rest &= rest - 1) {
                long[] row = residues[Long.numberOfTrailingZeros(rest)];
                for (int a = 0; a < rank; a++) {
                    products[i][a] ^= row[a];
                }
            }
            for (int j = 0; j < i; j++) {
                pairs.computeIfAbsent(columns[i] ^ columns[j], z -> new ArrayList<>(1))
                        .add(new int[] {j, i});
            }
        }
        Move best = new Move(0, new BitSet(), 0);
        for (Map.Entry<Long, List<int[]>> entry : pairs.entrySet()) {
            List<int[]> twins = entry.getValue();
            if (2 * twins.size() > best.gain) {
                Move move = bestFor(
                        entry.getKey(),
                        twins,
                        space(entry.getKey(), products[twins.get(0)[0]], products[twins.get(0)[1]]));
                best = move.gain > best.gain && keepsSignature(move) ? move : best;
            }
        }
        return best;
    }

    /** A basis for the subsets that serve z. */
    private List<BitSet> space(long z, long[] first, long[] second) {
        List<BitSet> basis = free;
        long[] rows = new long[rank];
        long[] sources = new long[rank];
        int count = 0;
        // The product of z with itself vanishes, so one of its variables adds nothing.
        for (long rest = ((1L << rank) - 1) & ~Long.lowestOneBit(z); rest != 0; rest &= rest - 1) {
            int a = Long.numberOfTrailingZeros(rest);
            long row = first[a] ^ second[a];
            long source = 1L << a;
            for (int i = 0; i < count; i++) {
                long hit = (row & rows[i] & -rows[i]) == 0 ? 0 : -1;
                row ^= rows[i] & hit;
                source ^= sources[i] & hit;
            }
            if (row != 0) {
                rows[count] = row;
                sources[count++] = source;
            } else {
                basis = new ArrayList<>(basis);
                basis.add(subset(z, source));
            }
        }
        return basis;
    }

    private BitSet subset(long z, long w) {
        BitSet subset = new BitSet();
        for (long a = z; a != 0; a &= a - 1) {
            for (long b = w; b != 0; b &= b - 1) {
                subset.xor(subsets[Long.numberOfTrailingZeros(a)][Long.numberOfTrailingZeros(b)]);
            }
        }
        return subset;
    }

    private Move bestFor(long z, List<int[]> twins, List<BitSet> basis) {
        int zero = columns.length - 1;
        Move best = new Move(z, new BitSet(), 0);
        for (int trial = 0; trial < Math.min(TRIALS, 2 * basis.size()); trial++) {
            BitSet subset = new BitSet();
            for (int i = 0; i < basis.size(); i++) {
                if (basis.size() == 1 || random.nextBoolean()) {
                    subset.xor(basis.get(i));
                }
            }
            subset.set(zero, subset.cardinality() % 2 == 1);
            int gain = subset.get(zero) && twins.get(twins.size() - 1)[1] != zero ? -1 : 0;
            for (int[] pair : twins) {
                gain += subset.get(pair[0]) == subset.get(pair[1]) ? 0 : pair[1] == zero ? 1 : 2;
            }
            best = gain > best.gain ? new Move(z, subset, gain) : best;
        }
        return best;
    }

    /** The hashes only suggest a move. */
    private boolean keepsSignature(Move move) {
        long[] square = new long[rank];
        move.subset.stream().forEach(k -> {
            long reduced = (columns[k] & Long.lowestOneBit(move.z)) == 0 ? columns[k] : columns[k] ^ move.z;
            for (long rest = reduced; rest != 0; rest &= rest - 1) {
                square[Long.numberOfTrailingZeros(rest)] ^= reduced;
            }
        });
        return Arrays.stream(square).allMatch(row -> row == 0);
    }

    private Set<Long> after(Move move) {
        Set<Long> next = new LinkedHashSet<>();
        for (int k = 0; k < columns.length; k++) {
            long parity = columns[k] ^ (move.subset.get(k) ? move.z : 0);
            if (parity != 0 && !next.add(parity)) {
                next.remove(parity);
            }
        }
        return next;
    }
}
