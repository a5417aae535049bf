package dev.quoin.circuit.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Renumbers a circuit so that it finds the user's qubits where an earlier, compiled circuit left them. */
public final class LayoutJoin {
    private final Map<Integer, Integer> places = new HashMap<>();
    private final Set<Integer> taken;
    private final List<Operation> operations;
    private final Layout layout;

    /** Places {@code next} after a circuit that has the layout {@code earlier}. */
    public LayoutJoin(Layout earlier, Circuit next) {
        Layout own = next.layout().orElseGet(() -> Layout.identity(next.qubits()));
        if (own.initial().size() > earlier.last().size()) {
            throw new IllegalArgumentException(
                    "the appended circuit was compiled from " + own.initial().size() + " qubits, and this one from "
                            + earlier.last().size() + "; join the circuits before compiling them");
        }
        taken = new HashSet<>(earlier.last());
        List<Integer> ends = new ArrayList<>(earlier.last());
        for (int qubit = 0; qubit < own.initial().size(); qubit++) {
            places.put(own.initial().get(qubit), earlier.last().get(qubit));
        }
        operations = next.operations().stream()
                .map(operation -> operation.mapQubits(this::place))
                .toList();
        for (int qubit = 0; qubit < own.last().size(); qubit++) {
            ends.set(qubit, place(own.last().get(qubit)));
        }
        layout = new Layout(earlier.initial(), ends);
    }

    /** A qubit outside the layout holds |0⟩, so any other such qubit can stand in for it. */
    private int place(int qubit) {
        return places.computeIfAbsent(qubit, key -> {
            int free = taken.contains(qubit) ? 0 : qubit;
            while (!taken.add(free)) {
                free++;
            }
            return free;
        });
    }

    /** The operations of the second circuit, renumbered. */
    public List<Operation> operations() {
        return operations;
    }

    /** The layout of the two circuits together. */
    public Layout layout() {
        return layout;
    }

    /** The number of qubits that the two circuits need. */
    public int width() {
        return taken.stream().mapToInt(qubit -> qubit + 1).max().orElse(0);
    }
}
