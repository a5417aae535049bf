package dev.quoin.circuit;

import dev.quoin.circuit.internal.PrintedTerms;
import dev.quoin.circuit.internal.Source;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.PrintedPaulis;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sum of Pauli products with complex weights, for doing algebra. Like terms are always merged. Immutable.
 *
 * <pre>{@code
 * PauliOperator h = PauliOperator.parse("0.5 Z0 Z1 - X0");
 * PauliSum square = h.times(h).toSum();
 * }</pre>
 */
public final class PauliOperator {
    /** Weights below this share of the largest are rounding. */
    private static final double ROUNDING = 1e-13;

    private static final int MAX_MATRIX_QUBITS = 12;

    /** The empty sum. */
    public static final PauliOperator ZERO = new PauliOperator(Map.of());

    /** The identity. */
    public static final PauliOperator IDENTITY = new PauliOperator(Map.of(PauliString.IDENTITY, Complex.ONE));

    /**
     * A weighted product.
     *
     * @param coefficient the weight
     * @param factors the operator on each qubit that has one
     */
    public record Term(Complex coefficient, Map<Integer, PauliSum.Pauli> factors) {
        /** Copies the factors, in order of qubit. */
        public Term {
            factors = new PauliSum.Term(coefficient.abs(), factors).factors();
        }
    }

    /** Each product has a plus sign. */
    private final Map<PauliString, Complex> weights;

    private PauliOperator(Map<PauliString, Complex> weights) {
        this.weights = weights;
    }

    /** Collects weighted products in the order that they first come. */
    private static final class Total {
        private final Map<PauliString, Complex> weights = new LinkedHashMap<>();

        void add(PauliString product, Complex weight) {
            PauliString letters = product.unsigned();
            weights.merge(
                    letters, weight.times(PauliMatrices.powerOfI(product.phase() - letters.phase())), Complex::plus);
        }

        PauliOperator build() {
            weights.values().removeIf(weight -> weight.re() == 0 && weight.im() == 0);
            return new PauliOperator(weights);
        }
    }

    /** The sum of these terms. */
    public static PauliOperator of(List<Term> terms) {
        Total total = new Total();
        terms.forEach(term -> total.add(PauliString.of(term.factors()), term.coefficient()));
        return total.build();
    }

    /** The same operator as an observable. */
    public static PauliOperator of(PauliSum observable) {
        return of(observable.terms().stream()
                .map(term -> new Term(new Complex(term.coefficient(), 0), term.factors()))
                .toList());
    }

    /**
     * Reads what {@link PauliSum#parse} does, with complex weights such as {@code (1-2j)}, and what OpenFermion prints for a
     * {@code QubitOperator} and Qiskit for a {@code SparsePauliOp} or its list.
     *
     * @throws SourceException at the place of any fault
     */
    public static PauliOperator parse(String text) {
        return of(PrintedPaulis.read(Source.of("<operator>", text)));
    }

    /** Reads a file that holds what {@link #parse} reads. */
    public static PauliOperator read(Path file) {
        return of(PrintedPaulis.read(Source.read(file)));
    }

    /** The sum of many, in time that grows only with their total length. */
    public static PauliOperator sum(Stream<PauliOperator> operators) {
        Total total = new Total();
        operators.forEachOrdered(operator -> operator.weights.forEach(total::add));
        return total.build();
    }

    /** The sum. */
    public PauliOperator plus(PauliOperator other) {
        return sum(Stream.of(this, other));
    }

    /** The difference. */
    public PauliOperator minus(PauliOperator other) {
        return plus(other.times(-1));
    }

    /** A real multiple. */
    public PauliOperator times(double factor) {
        return times(new Complex(factor, 0));
    }

    /** A complex multiple. */
    public PauliOperator times(Complex factor) {
        return map(UnaryOperator.identity(), factor::times);
    }

    /** The product in which {@code other} acts first. */
    public PauliOperator times(PauliOperator other) {
        return products(other, (left, right) -> true);
    }

    /** AB − BA, where this is A. */
    public PauliOperator commutator(PauliOperator other) {
        return products(other, (left, right) -> !left.commutesWith(right)).times(2);
    }

    /** AB + BA, where this is A. */
    public PauliOperator anticommutator(PauliOperator other) {
        return products(other, PauliString::commutesWith).times(2);
    }

    private PauliOperator products(PauliOperator other, BiPredicate<PauliString, PauliString> counts) {
        Total total = new Total();
        weights.forEach((left, a) -> other.weights.forEach((right, b) -> {
            if (counts.test(left, right)) {
                total.add(left.times(right), a.times(b));
            }
        }));
        return total.build();
    }

    /** The tensor product with {@code low} on the first {@code lowQubits} qubits, and this one on those above. */
    public PauliOperator tensor(PauliOperator low, int lowQubits) {
        if (lowQubits < low.qubits()) {
            throw new IllegalArgumentException("the lower operator acts on " + low.qubits()
                    + " qubit(s), so give it at least that many, not " + lowQubits);
        }
        return map(product -> product.mapQubits(qubit -> qubit + lowQubits), UnaryOperator.identity())
                .times(low);
    }

    /** The conjugate transpose. */
    public PauliOperator adjoint() {
        return map(UnaryOperator.identity(), Complex::conjugate);
    }

    private PauliOperator map(UnaryOperator<PauliString> products, UnaryOperator<Complex> change) {
        Total total = new Total();
        weights.forEach((product, weight) -> total.add(products.apply(product), change.apply(weight)));
        return total.build();
    }

    /** Without the terms that are only rounding: below 1e-13 of the largest. */
    public PauliOperator simplify() {
        return simplify(rounding());
    }

    /** Without the terms whose weight is at most {@code tolerance} in size. */
    public PauliOperator simplify(double tolerance) {
        return map(UnaryOperator.identity(), weight -> weight.abs() <= tolerance ? Complex.ZERO : weight);
    }

    private double rounding() {
        return ROUNDING
                * weights.values().stream().mapToDouble(Complex::abs).max().orElse(0);
    }

    /** Whether all its weights are real, but for rounding. */
    public boolean isHermitian() {
        double tolerance = rounding();
        return weights.values().stream().allMatch(weight -> Math.abs(weight.im()) <= tolerance);
    }

    /** The number of terms. */
    public int size() {
        return weights.size();
    }

    /** One more than the highest qubit that it acts on. */
    public int qubits() {
        return weights.keySet().stream()
                .mapToInt(product -> product.support().length())
                .max()
                .orElse(0);
    }

    /** The terms, in the order that they first came. */
    public List<Term> terms() {
        return weights.entrySet().stream()
                .map(term -> new Term(term.getValue(), term.getKey().factors()))
                .toList();
    }

    /**
     * The observable that it is, without terms that are only rounding.
     *
     * @throws QuoinException if it is not Hermitian
     */
    public PauliSum toSum() {
        if (!isHermitian()) {
            Term worst = Collections.max(
                    terms(),
                    Comparator.comparingDouble(
                            term -> Math.abs(term.coefficient().im())));
            throw new QuoinException("the operator is not Hermitian, as its term " + of(List.of(worst))
                    + " shows; observe half its sum with its adjoint");
        }
        return new PauliSum(simplify().terms().stream()
                .map(term -> new PauliSum.Term(term.coefficient().re(), term.factors()))
                .toList());
    }

    /** Its matrix on so many qubits, at most 12. */
    public Matrix matrix(int qubits) {
        if (qubits < qubits() || qubits > MAX_MATRIX_QUBITS) {
            throw new IllegalArgumentException("a matrix needs the operator's " + qubits()
                    + " qubit(s), and can have at most " + MAX_MATRIX_QUBITS + ", but " + qubits + " were asked for");
        }
        return PauliMatrices.matrix(weights, qubits);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PauliOperator that && weights.equals(that.weights);
    }

    @Override
    public int hashCode() {
        return weights.hashCode();
    }

    /** The sum in a form that {@link #parse} reads. */
    @Override
    public String toString() {
        return weights.isEmpty()
                ? "0"
                : weights.entrySet().stream()
                        .map(term -> (PrintedTerms.write(term.getValue()) + " "
                                        + term.getKey().toString().substring(1))
                                .strip())
                        .collect(Collectors.joining(" + "));
    }
}
