package dev.quoin.backend;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.QuoinException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A pure state. It is a view of the simulator's own memory, which is freed when the view is no longer used. */
public interface Amplitudes {
    /** The number of qubits. */
    int qubits();

    /** The amplitude of the basis state in which exactly these qubits are 1. */
    Complex get(BitSet ones);

    /** The amplitude at an index, whose lowest bit is qubit 0. */
    default Complex get(long index) {
        if (index < 0 || Long.SIZE - Long.numberOfLeadingZeros(index) > qubits()) {
            throw new IllegalArgumentException("a state of " + qubits() + " qubit(s) has no amplitude " + index);
        }
        return get(BitSet.valueOf(new long[] {index}));
    }

    /** All the amplitudes, in order of index. For up to 26 qubits. */
    default List<Complex> toList() {
        if (qubits() > 26) {
            throw new QuoinException("a list of 2^" + qubits() + " amplitudes is too long; read them one at a time");
        }
        return IntStream.range(0, 1 << qubits()).mapToObj(this::get).toList();
    }
}
