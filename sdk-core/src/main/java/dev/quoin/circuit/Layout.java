package dev.quoin.circuit;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Where the qubits of the user's circuit lie in a compiled one. Entry i of each list is for the user's qubit i.
 *
 * @param initial where each starts
 * @param last where each ends, after any swaps
 */
public record Layout(List<Integer> initial, List<Integer> last) implements Serializable {
    /** Checks that both lists place the same number of qubits, each in a place of its own. */
    public Layout {
        initial = List.copyOf(initial);
        last = List.copyOf(last);
        if (Set.copyOf(initial).size() != last.size() || Set.copyOf(last).size() != initial.size()) {
            throw new IllegalArgumentException(
                    "a layout gives each qubit one place of its own, but got " + initial + " and " + last);
        }
    }

    /** The layout that leaves each of {@code qubits} qubits where it is. */
    public static Layout identity(int qubits) {
        List<Integer> places = IntStream.range(0, qubits).boxed().toList();
        return new Layout(places, places);
    }
}
