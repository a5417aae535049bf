package dev.quoin.characterization;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All Clifford gates on one qubit or two, up to phase, each written with the fewest CZ. */
final class CliffordGroup {
    private static final Map<Integer, CliffordGroup> GROUPS = new ConcurrentHashMap<>();

    private final int qubits;

    /** Each element's gates, by its tableau. */
    private final Map<List<PauliString>, List<Operation.Apply>> words = new LinkedHashMap<>();

    private final List<List<Operation.Apply>> elements;
    private final Map<Gate, CliffordTableau> tableaus = new ConcurrentHashMap<>();

    /** A search from the identity, which tries a CZ only when one-qubit gates give nothing new. */
    private CliffordGroup(int qubits) {
        this.qubits = qubits;
        List<Operation.Apply> local = IntStream.range(0, qubits)
                .boxed()
                .flatMap(qubit ->
                        Stream.of(GateType.H.gate().on(qubit), GateType.S.gate().on(qubit)))
                .toList();
        Deque<Map.Entry<List<PauliString>, List<Operation.Apply>>> cheap =
                new ArrayDeque<>(List.of(Map.entry(images(new CliffordTableau()), List.of())));
        Deque<Map.Entry<List<PauliString>, List<Operation.Apply>>> dear = new ArrayDeque<>();
        while (!cheap.isEmpty() || !dear.isEmpty()) {
            Map.Entry<List<PauliString>, List<Operation.Apply>> found =
                    cheap.isEmpty() ? dear.remove() : cheap.remove();
            if (words.putIfAbsent(found.getKey(), found.getValue()) == null) {
                local.forEach(gate -> cheap.add(after(gate, found)));
                dear.addAll(qubits == 2 ? List.of(after(GateType.CZ.gate().on(0, 1), found)) : List.of());
            }
        }
        elements = List.copyOf(words.values());
    }

    static CliffordGroup on(int qubits) {
        return GROUPS.computeIfAbsent(qubits, CliffordGroup::new);
    }

    private Map.Entry<List<PauliString>, List<Operation.Apply>> after(
            Operation.Apply first, Map.Entry<List<PauliString>, List<Operation.Apply>> element) {
        CliffordTableau tableau = new CliffordTableau(element.getKey());
        tableau.prepend(tableau(first.gate()), first.qubits());
        return Map.entry(
                images(tableau),
                Stream.concat(Stream.of(first), element.getValue().stream()).toList());
    }

    private CliffordTableau tableau(Gate gate) {
        return tableaus.computeIfAbsent(
                gate,
                key -> CliffordTableau.of(gate.matrix())
                        .orElseThrow(() -> new IllegalArgumentException(
                                "only a Clifford gate can be interleaved, and '" + gate + "' is not one")));
    }

    private List<PauliString> images(CliffordTableau tableau) {
        return IntStream.range(0, qubits)
                .boxed()
                .flatMap(qubit -> Stream.of(tableau.imageOfX(qubit), tableau.imageOfZ(qubit)))
                .toList();
    }

    List<List<Operation.Apply>> elements() {
        return elements;
    }

    /** The element that undoes these gates. */
    List<Operation.Apply> inverse(List<Operation.Apply> gates) {
        CliffordTableau inverse = new CliffordTableau();
        gates.forEach(gate -> inverse.prepend(tableau(gate.gate().inverse()), gate.qubits()));
        return requireNonNull(words.get(images(inverse)));
    }
}
