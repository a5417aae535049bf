package dev.quoin.circuit.internal.pauli;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a Clifford gate conjugates Pauli products. A product on the gate's qubits is a number whose bits 2k and 2k + 1 say
 * whether qubit k has an X and a Z part; both together mean Y.
 */
public final class CliffordAction {
    /** Wider gates are decomposed first. */
    public static final int MAX_QUBITS = 2;

    private static final double TOLERANCE = 1e-12;
    private static final List<Matrix> LETTERS = Stream.of(GateType.ID, GateType.X, GateType.Z, GateType.Y)
            .map(type -> type.gate().matrix())
            .toList();
    private static final List<Matrix> PAIRS = IntStream.range(0, 16)
            .mapToObj(pauli -> LETTERS.get(pauli >> 2).tensor(LETTERS.get(pauli & 3)))
            .toList();

    private final int[] images;
    private final boolean[] negated;
    private boolean exact = true;

    private CliffordAction(int size) {
        images = new int[size];
        negated = new boolean[size];
    }

    /** The action of a unitary on one or two qubits, if it is a Clifford gate to rounding. */
    public static Optional<CliffordAction> of(Matrix unitary) {
        List<Matrix> paulis = unitary.qubits() == 1 ? LETTERS : PAIRS;
        CliffordAction action = new CliffordAction(paulis.size());
        Matrix inverse = unitary.adjoint();
        for (int pauli = 1; pauli < paulis.size(); pauli++) {
            Matrix image = unitary.times(paulis.get(pauli)).times(inverse);
            Matrix negative = image.times(new Complex(-1, 0));
            for (int candidate = 1; candidate < paulis.size(); candidate++) {
                boolean minus = negative.isCloseTo(paulis.get(candidate), TOLERANCE);
                if (minus || image.isCloseTo(paulis.get(candidate), TOLERANCE)) {
                    action.images[pauli] = candidate;
                    action.negated[pauli] = minus;
                    action.exact &= (minus ? negative : image).isCloseTo(paulis.get(candidate), 1e-14);
                }
            }
            if (action.images[pauli] == 0) {
                return Optional.empty();
            }
        }
        return Optional.of(action);
    }

    /** A bound on the gate's distance from the Clifford gate; zero if that is only the rounding of doubles. */
    public double error() {
        return exact ? 0 : 10 * TOLERANCE;
    }

    /** What a product becomes, apart from its sign. */
    public int image(int pauli) {
        return images[pauli];
    }

    /** Whether it gains a minus sign. */
    public boolean negates(int pauli) {
        return negated[pauli];
    }
}
