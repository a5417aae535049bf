package dev.quoin.internal.math;

import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Gaussian elimination over GF(2), one vector at a time. Vectors are numbered from 0 as they are added. */
public final class Gf2Basis {
    /**
     * A row of the echelon form.
     *
     * @param vector its bits, of which the lowest is its pivot
     * @param sources the numbers of the added vectors that sum to it
     */
    public record Row(BitSet vector, BitSet sources) {
        /** The lowest bit that is set, or −1 if there is none. */
        public int pivot() {
            return vector.nextSetBit(0);
        }

        private void add(Row other) {
            vector.xor(other.vector);
            sources.xor(other.sources);
        }
    }

    private final NavigableMap<Integer, Row> byPivot = new TreeMap<>();
    private int added;

    /** The basis for the span of some vectors. */
    public static Gf2Basis of(List<BitSet> vectors) {
        Gf2Basis basis = new Gf2Basis();
        vectors.forEach(basis::add);
        return basis;
    }

    /**
     * Adds a vector, which is not changed.
     *
     * @return nothing if it is independent of those before it, and otherwise the numbers of the independent ones that sum to it
     */
    public Optional<BitSet> add(BitSet vector) {
        int number = added++;
        Row row = new Row((BitSet) vector.clone(), new BitSet());
        for (Row earlier = byPivot.get(row.pivot()); earlier != null; earlier = byPivot.get(row.pivot())) {
            row.add(earlier);
        }
        if (row.vector.isEmpty()) {
            return Optional.of(row.sources);
        }
        row.sources.set(number);
        byPivot.put(row.pivot(), row);
        return Optional.empty();
    }

    /** The rows in order of pivot. They are the basis's own, so do not change them. */
    public List<Row> echelon() {
        return List.copyOf(byPivot.values());
    }

    /** The rows once each pivot has been cleared from all the others, which depend on the span alone. */
    public List<Row> reducedEchelon() {
        for (Row row : byPivot.descendingMap().values()) {
            int pivot = row.pivot();
            for (Row above : byPivot.headMap(pivot).values()) {
                if (above.vector.get(pivot)) {
                    above.add(row);
                }
            }
        }
        return echelon();
    }
}
