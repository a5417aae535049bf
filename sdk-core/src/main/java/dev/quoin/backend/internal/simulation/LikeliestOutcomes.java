package dev.quoin.backend.internal.simulation;

import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Passes on the likeliest of some outcomes, and drops those that are zero but for rounding. */
public final class LikeliestOutcomes implements StateRepresentation.Sink {
    private record Entry(BitSet ones, double probability, long order) {}

    private final int top;
    private final double zero;
    private final StateRepresentation.Sink sink;
    private final PriorityQueue<Entry> kept = new PriorityQueue<>(
            Comparator.comparingDouble(Entry::probability).thenComparingLong(entry -> -entry.order));
    private long seen;

    /** Probabilities up to {@code zero} are rounding errors. */
    public LikeliestOutcomes(int top, double zero, StateRepresentation.Sink sink) {
        this.top = top;
        this.zero = zero;
        this.sink = sink;
    }

    /** Whether an outcome this likely is worth adding. */
    public boolean wants(double probability) {
        return probability > zero && (kept.size() < top || probability > kept.element().probability);
    }

    @Override
    public void add(BitSet ones, double probability) {
        if (top == Integer.MAX_VALUE) {
            sink.add(ones, probability);
        } else if (kept.add(new Entry(ones, probability, seen++)) && kept.size() > top) {
            kept.remove();
        }
    }

    /** Passes on what it has kept. */
    public void flush() {
        kept.forEach(entry -> sink.add(entry.ones, entry.probability));
    }
}
