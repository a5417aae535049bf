package dev.quoin.circuit;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A named run of a circuit's qubits or classical bits.
 *
 * @param name its name, unique in the circuit
 * @param kind what it holds
 * @param offset the circuit's index of its first element
 * @param size the number of elements
 */
public record Register(String name, Kind kind, int offset, int size) implements Serializable {
    /** The name of the one quantum register of a circuit whose qubits are a device's own. */
    public static final String PHYSICAL = "$";

    /** What a register holds. */
    public enum Kind {
        /** Qubits. */
        QUBITS,
        /** Classical bits that are part of each outcome. */
        BITS,
        /** Classical bits for the circuit's own use, left out of outcomes. */
        SCRATCH,
        /** The 64 bits of a real number for the circuit's own use, left out of outcomes. */
        SCRATCH_REAL
    }

    /** Checks the name and the size. */
    public Register {
        if (name.isEmpty() || offset < 0 || size < 1) {
            throw new IllegalArgumentException(
                    "a register needs a name and at least one element, but '" + name + "' has size " + size);
        }
    }

    /** The circuit's index of element {@code i}. */
    public int get(int i) {
        if (i < 0 || i >= size) {
            throw new IllegalArgumentException("index " + i + " is outside register '" + name + "', which holds " + name
                    + "[0] to " + name + "[" + (size - 1) + "]");
        }
        return offset + i;
    }

    /** The circuit's indices of all its elements. */
    public List<Integer> indices() {
        return IntStream.range(offset, offset + size).boxed().toList();
    }

    /** What a classical register holds, with element 0 as the lowest bit. */
    public Expr.Bits value() {
        if (kind == Kind.QUBITS) {
            throw new IllegalStateException("'" + name + "' holds qubits; measure them into bits to get a value");
        }
        return new Expr.Bits(indices(), kind == Kind.SCRATCH_REAL);
    }
}
