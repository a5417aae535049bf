package dev.quoin.circuit.internal.pauli;

import dev.quoin.circuit.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Pauli transfer matrix of a channel on a few qubits, in the Heisenberg picture: the sum of products that each product
 * becomes when it is carried back through the channel. Products go by their {@linkplain PauliString index}. Immutable.
 */
public final class TransferMatrix {
    /** The cosine of π/2 is 6e-17 in floating point, and a Clifford gate must not be taken to branch. */
    private static final double ROUNDING = 1e-14;

    private final int[][] images;
    private final double[][] weights;

    private TransferMatrix(double[][] rows) {
        images = new int[rows.length][];
        weights = new double[rows.length][];
        for (int product = 0; product < rows.length; product++) {
            double[] row = Arrays.stream(rows[product])
                    .map(entry -> Math.abs(entry - Math.rint(entry)) < ROUNDING ? Math.rint(entry) : entry)
                    .toArray();
            images[product] =
                    IntStream.range(0, row.length).filter(i -> row[i] != 0).toArray();
            weights[product] =
                    Arrays.stream(images[product]).mapToDouble(i -> row[i]).toArray();
        }
    }

    /** The matrix of some channels, in time order, each given by its Kraus operators on the same qubits. */
    public static TransferMatrix of(List<List<Matrix>> channels, int qubits) {
        List<PauliString> products = IntStream.range(0, 1 << (2 * qubits))
                .mapToObj(PauliString::ofIndex)
                .toList();
        List<Matrix> carried = products.stream()
                .map(product -> PauliMatrices.matrix(product, qubits))
                .toList();
        for (int i = channels.size() - 1; i >= 0; i--) {
            List<Matrix> kraus = channels.get(i);
            List<Matrix> adjoints = kraus.stream().map(Matrix::adjoint).toList();
            carried = carried.stream()
                    .map(later -> IntStream.range(0, kraus.size())
                            .mapToObj(k -> adjoints.get(k).times(later).times(kraus.get(k)))
                            .reduce(Matrix::plus)
                            .orElseThrow())
                    .toList();
        }
        double[][] rows = carried.stream()
                .map(image -> products.stream()
                        .mapToDouble(product ->
                                PauliMatrices.coefficient(image, product).re())
                        .toArray())
                .toArray(double[][]::new);
        // Kraus operators need preserve probability only to 1e-9, and the identity must stay exactly as it is.
        Arrays.setAll(rows[0], product -> product == 0 ? 1 : 0);
        return new TransferMatrix(rows);
    }

    /** The letter of a product on one of the qubits, as an index. */
    public static int letter(int product, int position) {
        return (product >>> (2 * position)) & 3;
    }

    /** The number of products. */
    public int size() {
        return images.length;
    }

    /** The number of terms that a product becomes. */
    public int terms(int product) {
        return images[product].length;
    }

    /** One of those terms. */
    public int image(int product, int term) {
        return images[product][term];
    }

    /** The weight of that term. */
    public double weight(int product, int term) {
        return weights[product][term];
    }

    /** Whether a product stays exactly as it is. */
    public boolean fixes(int product) {
        return terms(product) == 1 && image(product, 0) == product && weight(product, 0) == 1;
    }

    /** The matrix for a qubit that enters the channel as |0⟩, where Z has the value 1, and X and Y have none. */
    public TransferMatrix startingAtZero(int position) {
        double[][] rows = new double[size()][size()];
        for (int product = 0; product < size(); product++) {
            for (int term = 0; term < terms(product); term++) {
                int image = image(product, term);
                if ((letter(image, position) & 1) == 0) {
                    rows[product][image & ~(3 << (2 * position))] += weight(product, term);
                }
            }
        }
        return new TransferMatrix(rows);
    }
}
