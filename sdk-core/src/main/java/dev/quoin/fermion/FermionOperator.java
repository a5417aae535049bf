package dev.quoin.fermion;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.PauliOperator;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.PrintedTerms;
import dev.quoin.circuit.internal.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sum of products of creation and annihilation operators, kept as they were written. Immutable.
 *
 * <pre>{@code
 * PauliSum hopping = FermionOperator.parse("[0^ 2] + [2^ 0]").jordanWigner().toSum();
 * }</pre>
 *
 * @param terms the summands
 */
public record FermionOperator(List<Term> terms) {
    private static final String PRODUCT =
            "\\[(?:\\s*+\\d{1,6}+\\^?+(?!\\d))*+\\s*+]|\\((?:\\s*+[+-]_\\d{1,6}+)*+\\s*+\\)";
    private static final Pattern HEADING =
            Pattern.compile("\\s*(FermionOperator:|Fermionic Operator\\s+number spin orbitals.*)");
    private static final Pattern FACTOR = Pattern.compile("(\\+_)?(\\d+)(\\^)?");

    /**
     * A creation or an annihilation operator.
     *
     * @param mode the mode, from 0
     * @param creates whether it creates a particle
     */
    public record Ladder(int mode, boolean creates) {
        /** Checks the mode. */
        public Ladder {
            if (mode < 0) {
                throw new IllegalArgumentException("modes are numbered from 0, but got " + mode);
            }
        }

        /** (X ∓ iY)/2 on the mode's qubit, with Z on all below. */
        private PauliOperator onQubits() {
            return PauliOperator.of(List.of(
                    new PauliOperator.Term(new Complex(0.5, 0), withParity(PauliSum.Pauli.X)),
                    new PauliOperator.Term(new Complex(0, creates ? -0.5 : 0.5), withParity(PauliSum.Pauli.Y))));
        }

        private Map<Integer, PauliSum.Pauli> withParity(PauliSum.Pauli letter) {
            return IntStream.rangeClosed(0, mode)
                    .boxed()
                    .collect(Collectors.toMap(qubit -> qubit, qubit -> qubit == mode ? letter : PauliSum.Pauli.Z));
        }

        @Override
        public String toString() {
            return mode + (creates ? "^" : "");
        }
    }

    /**
     * A weighted product.
     *
     * @param coefficient the weight
     * @param factors the operators, of which the last acts first
     */
    public record Term(Complex coefficient, List<Ladder> factors) {
        /** Copies the factors. */
        public Term {
            factors = List.copyOf(factors);
        }
    }

    /** Copies the terms. */
    public FermionOperator {
        terms = List.copyOf(terms);
    }

    /** The operator that puts a particle in a mode. */
    public static FermionOperator creation(int mode) {
        return new FermionOperator(List.of(new Term(Complex.ONE, List.of(new Ladder(mode, true)))));
    }

    /** The operator that takes a particle from a mode. */
    public static FermionOperator annihilation(int mode) {
        return creation(mode).adjoint();
    }

    /**
     * Reads what OpenFermion prints, such as {@code 0.5 [1^ 0]}, or Qiskit Nature, such as {@code 0.5 * ( +_1 -_0 )}.
     *
     * @throws SourceException at the place of any fault
     */
    public static FermionOperator parse(String text) {
        return read(Source.of("<operator>", text));
    }

    /** Reads a file that holds what {@link #parse} reads. */
    public static FermionOperator read(Path file) {
        return read(Source.read(file));
    }

    private static FermionOperator read(Source source) {
        Matcher heading = HEADING.matcher(source.text());
        return new FermionOperator(PrintedTerms.split(
                        source,
                        heading.lookingAt() ? heading.end() : 0,
                        PRODUCT,
                        "write it like '0.5 [1^ 0] + 0.5 [0^ 1]'")
                .stream()
                .map(term -> new Term(
                        term.weight(),
                        FACTOR.matcher(term.product())
                                .results()
                                .map(factor -> new Ladder(
                                        Integer.parseInt(factor.group(2)),
                                        factor.group(1) != null || factor.group(3) != null))
                                .toList()))
                .toList());
    }

    /** The sum. */
    public FermionOperator plus(FermionOperator other) {
        return new FermionOperator(
                Stream.concat(terms.stream(), other.terms.stream()).toList());
    }

    /** The difference. */
    public FermionOperator minus(FermionOperator other) {
        return plus(other.times(-1));
    }

    /** A real multiple. */
    public FermionOperator times(double factor) {
        return times(new Complex(factor, 0));
    }

    /** A complex multiple. */
    public FermionOperator times(Complex factor) {
        return times(new FermionOperator(List.of(new Term(factor, List.of()))));
    }

    /** The product in which {@code other} acts first. */
    public FermionOperator times(FermionOperator other) {
        return new FermionOperator(terms.stream()
                .flatMap(left -> other.terms.stream()
                        .map(right -> new Term(
                                left.coefficient.times(right.coefficient),
                                Stream.concat(left.factors.stream(), right.factors.stream())
                                        .toList())))
                .toList());
    }

    /** The conjugate transpose. */
    public FermionOperator adjoint() {
        return new FermionOperator(terms.stream()
                .map(term -> {
                    List<Ladder> factors = new ArrayList<>();
                    term.factors.forEach(factor -> factors.add(0, new Ladder(factor.mode, !factor.creates)));
                    return new Term(term.coefficient.conjugate(), factors);
                })
                .toList());
    }

    /** The operator on qubits, with mode j as qubit j and |1⟩ for occupied (Jordan and Wigner, Z. Phys. 47, 631, 1928). */
    public PauliOperator jordanWigner() {
        Map<Ladder, PauliOperator> images = new HashMap<>();
        return PauliOperator.sum(terms.stream().map(term -> {
                    PauliOperator product = PauliOperator.IDENTITY.times(term.coefficient);
                    for (Ladder factor : term.factors) {
                        product = product.times(images.computeIfAbsent(factor, Ladder::onQubits));
                    }
                    return product;
                }))
                .simplify();
    }

    /** The sum in a form that {@link #parse} reads. */
    @Override
    public String toString() {
        return terms.isEmpty()
                ? "0"
                : terms.stream()
                        .map(term -> PrintedTerms.write(term.coefficient)
                                + term.factors.stream()
                                        .map(Ladder::toString)
                                        .collect(Collectors.joining(" ", " [", "]")))
                        .collect(Collectors.joining(" + "));
    }
}
