package dev.quoin.algorithms.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small things that many circuits here need. */
public final class CircuitParts {
    private CircuitParts() {}

    /** So many numbers, counting up from one of them. */
    public static List<Integer> range(int from, int count) {
        return IntStream.range(from, from + count).boxed().toList();
    }

    /** A list with one more number in front. */
    public static List<Integer> join(int first, List<Integer> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    /** Adds H to each of the first qubits. */
    public static CircuitBuilder hadamards(CircuitBuilder builder, int count) {
        range(0, count).forEach(builder::h);
        return builder;
    }

    /** Measures the first qubits into the bits with the same numbers. */
    public static Circuit measure(CircuitBuilder builder, int count) {
        range(0, count).forEach(qubit -> builder.measure(qubit, qubit));
        return builder.build();
    }

    /** X or Z on the last of some qubits, where all the others are 1. */
    static Operation controlled(GateType type, List<Integer> qubits) {
        List<GateType> named =
                type == GateType.X ? List.of(type, GateType.CX, GateType.CCX) : List.of(type, GateType.CZ);
        return new Operation.Apply(
                qubits.size() <= named.size()
                        ? named.get(qubits.size() - 1).gate()
                        : type.gate().controlled(qubits.size() - 1),
                qubits);
    }

    /** Refuses an argument unless a condition holds. */
    public static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }
}
