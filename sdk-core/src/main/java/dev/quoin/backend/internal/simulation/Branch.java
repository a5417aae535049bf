package dev.quoin.backend.internal.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One history of outcomes, and the state and bits that it leads to. */
final class Branch<S> {
    /**
     * The outcomes so far, latest first. They are enough to rebuild a state that there was no room to keep.
     *
     * @param read whether the state was read or copied at this split, so that a rebuilt one is rounded alike
     */
    record History(int outcome, boolean read, @Nullable History earlier) {}

    @Nullable
    S state;

    @Nullable
    History history;

    BitSet bits = new BitSet();

    /** The rounds done so far of each loop under way, by the place of its head. */
    Map<Integer, Integer> rounds = new HashMap<>();

    int next;

    /** Its probability or, when sampling, its number of shots. */
    double weight;

    long seed;

    S state() {
        return Objects.requireNonNull(state);
    }

    /** A branch at the same point, without a state. */
    Branch<S> sibling() {
        Branch<S> sibling = new Branch<>();
        sibling.history = history;
        sibling.bits = (BitSet) bits.clone();
        sibling.rounds = new HashMap<>(rounds);
        sibling.next = next;
        return sibling;
    }

    /** Joins branches that have come to the same bits and the same state, which keeps loops and resets from exploding. */
    static <S> List<Branch<S>> merge(List<Branch<S>> branches, StateRepresentation<S> representation) {
        Map<List<Object>, List<Branch<S>>> byBits = new LinkedHashMap<>();
        branches.forEach(branch -> byBits.computeIfAbsent(List.of(branch.bits, branch.rounds), key -> new ArrayList<>())
                .add(branch));
        List<Branch<S>> merged = new ArrayList<>();
        for (List<Branch<S>> group : byBits.values()) {
            NavigableMap<Double, List<Branch<S>>> seen = new TreeMap<>();
            for (Branch<S> branch : group) {
                double fingerprint = group.size() == 1 ? 0 : representation.fingerprint(branch.state());
                if (!absorbed(
                        branch,
                        seen.subMap(fingerprint - 1e-10, true, fingerprint + 1e-10, true)
                                .values(),
                        representation)) {
                    seen.computeIfAbsent(fingerprint, key -> new ArrayList<>()).add(branch);
                    merged.add(branch);
                }
            }
        }
        return merged;
    }

    private static <S> boolean absorbed(
            Branch<S> branch, Collection<List<Branch<S>>> candidates, StateRepresentation<S> representation) {
        for (List<Branch<S>> twins : candidates) {
            for (Branch<S> twin : twins) {
                if (representation.absorb(
                        twin.state(), branch.state(), branch.weight / (branch.weight + twin.weight))) {
                    twin.weight += branch.weight;
                    return true;
                }
            }
        }
        return false;
    }
}
