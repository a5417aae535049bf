package dev.quoin.circuit.internal.pauli;

import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.PauliSum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A Clifford gate U up to phase, kept as the images U·P·U† of each qubit's X and Z. See Aaronson and Gottesman, "Improved
 * simulation of stabilizer circuits", Phys. Rev. A 70, 052328 (2004).
 *
 * <p>Putting a gate before U changes only the images of that gate's qubits. So to follow a circuit forwards, keep the
 * tableau of its inverse.
 */
public final class CliffordTableau {
    /** How far a gate's matrix may be from a Clifford gate's, and still be taken for it. */
    public static final double TOLERANCE = 1e-12;

    /** The images of X and then Z on each qubit. Those past the end are unchanged. */
    private final List<PauliString> images;

    /** The identity, on any number of qubits. */
    public CliffordTableau() {
        this(List.of());
    }

    /** The gate with these images of X and then Z on each qubit. */
    public CliffordTableau(List<PauliString> images) {
        this.images = new ArrayList<>(images);
    }

    /** The tableau of a unitary, if that is a Clifford gate to within {@link #TOLERANCE}. */
    public static Optional<CliffordTableau> of(Matrix unitary) {
        return of(unitary, TOLERANCE);
    }

    /** The tableau of a unitary, if each image is a Pauli product to within {@code tolerance}. */
    public static Optional<CliffordTableau> of(Matrix unitary, double tolerance) {
        Matrix inverse = unitary.adjoint();
        List<PauliString> images = new ArrayList<>();
        for (int row = 0; row < 2 * unitary.qubits(); row++) {
            Matrix image = unitary.times(
                    PauliMatrices.matrix(generator(row), unitary.qubits()).times(inverse));
            Optional<PauliString> product = PauliMatrices.recognise(image, tolerance);
            if (product.isEmpty()) {
                return Optional.empty();
            }
            images.add(product.get());
        }
        return Optional.of(new CliffordTableau(images));
    }

    private static PauliString generator(int row) {
        return PauliString.of(row % 2 == 0 ? PauliSum.Pauli.X : PauliSum.Pauli.Z, row / 2);
    }

    private PauliString image(int row) {
        while (images.size() <= row) {
            images.add(generator(images.size()));
        }
        return images.get(row);
    }

    /** U·X·U† for a qubit's X. */
    public PauliString imageOfX(int qubit) {
        return image(2 * qubit);
    }

    /** U·Z·U† for a qubit's Z. */
    public PauliString imageOfZ(int qubit) {
        return image(2 * qubit + 1);
    }

    /** U·P·U†. */
    public PauliString conjugate(PauliString pauli) {
        return conjugate(pauli, qubit -> qubit);
    }

    private PauliString conjugate(PauliString pauli, IntUnaryOperator place) {
        PauliString product = PauliString.IDENTITY.timesI(pauli.phase());
        BitSet x = pauli.xBits();
        for (int qubit = x.nextSetBit(0); qubit >= 0; qubit = x.nextSetBit(qubit + 1)) {
            product = product.times(imageOfX(place.applyAsInt(qubit)));
        }
        BitSet z = pauli.zBits();
        for (int qubit = z.nextSetBit(0); qubit >= 0; qubit = z.nextSetBit(qubit + 1)) {
            product = product.times(imageOfZ(place.applyAsInt(qubit)));
        }
        return product;
    }

    /** U·P·U†, where U is applied to these qubits. */
    public PauliString conjugateOn(List<Integer> qubits, PauliString pauli) {
        PauliString local = pauli.restrictedTo(qubits);
        // A product is its own inverse, so multiplying by the local part takes that part out.
        return local.equals(PauliString.IDENTITY)
                ? pauli
                : pauli.times(local.times(conjugate(local)).mapQubits(qubits::get));
    }

    /** Becomes U·G, for a gate G on these qubits. */
    public void prepend(CliffordTableau gate, List<Integer> qubits) {
        List<PauliString> changed = IntStream.range(0, 2 * qubits.size())
                .mapToObj(row -> conjugate(gate.image(row), qubits::get))
                .toList();
        for (int row = 0; row < changed.size(); row++) {
            set(2 * qubits.get(row / 2) + row % 2, changed.get(row));
        }
    }

    /** Becomes U·R†, for the Clifford gate R = exp(−i·steps·(π/4)·axis). */
    public void prependInverseRotation(PauliString axis, int steps) {
        PauliString image = conjugate(axis);
        axis.xBits().stream()
                .forEach(qubit -> set(2 * qubit + 1, imageOfZ(qubit).conjugatedByRotation(image, steps)));
        axis.zBits().stream().forEach(qubit -> set(2 * qubit, imageOfX(qubit).conjugatedByRotation(image, steps)));
    }

    private void set(int row, PauliString image) {
        if (!image(row).equals(image)) {
            images.set(row, image);
        }
    }
}
