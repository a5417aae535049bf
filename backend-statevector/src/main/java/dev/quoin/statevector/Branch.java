package dev.quoin.statevector;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One history of outcomes, and the state and bits that it leads to. */
final class Branch {
    /** The outcomes so far, latest first. They are enough to rebuild a state that there was no room to keep. */
    record History(int outcome, @Nullable History earlier) {}

    @Nullable
    State state;

    @Nullable
    History history;

    BitSet bits = new BitSet();
    /** The rounds done so far of each loop under way, by the place of its head. */
    Map<Integer, Integer> rounds = new HashMap<>();

    int next;
    /** Its probability or, when sampling, its number of shots. */
    double weight;

    long seed;

    State state() {
        return requireNonNull(state);
    }

    /** A branch at the same point, without a state. */
    Branch sibling() {
        Branch sibling = new Branch();
        sibling.history = history;
        sibling.bits = (BitSet) bits.clone();
        sibling.rounds = new HashMap<>(rounds);
        sibling.next = next;
        return sibling;
    }
}
