package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.PauliSum;
import dev.quoin.fermion.FermionOperator;
import dev.quoin.fermion.Molecule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Common circuits with parameters, for {@link Vqe}. The one for real states is {@link Vqe#ansatz}. */
public final class Ansatz {
    private Ansatz() {}

    /**
     * A layer of {@code ry} and {@code rz}, and then so many layers of CZ along a line and those two (Kandala et al.,
     * Nature 549, 242, 2017).
     */
    public static Circuit hardwareEfficient(int qubits, int layers) {
        CircuitParts.require(qubits >= 1 && layers >= 0, "give at least one qubit, and 0 or more layers");
        CircuitBuilder builder = Circuit.builder(qubits);
        for (int layer = 0; layer <= layers; layer++) {
            for (int first = 0; first < 2 && layer > 0; first++) {
                IntStream.iterate(first, qubit -> qubit + 1 < qubits, qubit -> qubit + 2)
                        .forEach(qubit -> builder.cz(qubit, qubit + 1));
            }
            for (int qubit = 0; qubit < qubits; qubit++) {
                builder.ry(Expr.parameter("theta" + layer + "_" + qubit), qubit)
                        .rz(Expr.parameter("phi" + layer + "_" + qubit), qubit);
            }
        }
        return builder.build();
    }

    /**
     * After a first state, evolves under each part of a Hamiltonian in turn, for a time that is a parameter (Wecker, Hastings and
     * Troyer, PRA 92, 042303, 2015). The terms of a part should commute.
     */
    public static Circuit hamiltonianVariational(Circuit preparation, List<PauliSum> parts, int layers) {
        CircuitParts.require(
                layers >= 1 && parts.stream().allMatch(part -> part.qubits() <= preparation.qubits()),
                "give at least one layer, and parts on the preparation's " + preparation.qubits() + " qubit(s)");
        CircuitBuilder builder = preparation.toBuilder();
        for (int layer = 0; layer < layers; layer++) {
            for (int part = 0; part < parts.size(); part++) {
                Expr time = Expr.parameter("theta" + layer + "_" + part);
                parts.get(part).terms().forEach(term -> Evolution.exponential(builder, term, time));
            }
        }
        return builder.build();
    }

    /**
     * Unitary coupled cluster with the single and double excitations that keep the spin, in one Trotter step (Romero et al.,
     * Quantum Sci. Technol. 4, 014008, 2018). With all parameters at 0 it is the Hartree–Fock state.
     */
    public static Circuit uccsd(Molecule molecule) {
        return coupledCluster(molecule, PauliSum::terms);
    }

    /**
     * The same with one Pauli rotation for each excitation, and no string of Z (Ryabinkin et al., J. Chem. Theory Comput. 14, 6317,
     * 2018). It is much shallower, but does not always keep the number of electrons.
     */
    public static Circuit qubitCoupledCluster(Molecule molecule) {
        return coupledCluster(molecule, generator -> {
            Map<Integer, PauliSum.Pauli> factors =
                    new HashMap<>(generator.terms().get(0).factors());
            factors.values().removeIf(PauliSum.Pauli.Z::equals);
            return List.of(new PauliSum.Term(1, factors));
        });
    }

    private static Circuit coupledCluster(Molecule molecule, Function<PauliSum, List<PauliSum.Term>> rotations) {
        CircuitBuilder builder = molecule.hartreeFock().toBuilder();
        List<Integer> occupied = molecule.occupiedModes();
        List<Integer> empty = IntStream.range(0, 2 * molecule.orbitals())
                .boxed()
                .filter(mode -> !occupied.contains(mode))
                .toList();
        ToLongFunction<List<Integer>> spinUp = modes ->
                modes.stream().filter(mode -> mode < molecule.orbitals()).count();
        int count = 0;
        for (List<Integer> from : pairsAndSingles(occupied)) {
            for (List<Integer> to : pairsAndSingles(empty)) {
                if (from.size() == to.size() && spinUp.applyAsLong(from) == spinUp.applyAsLong(to)) {
                    FermionOperator excitation = Stream.concat(
                                    to.stream().map(FermionOperator::creation),
                                    from.stream().map(FermionOperator::annihilation))
                            .reduce(FermionOperator::times)
                            .orElseThrow();
                    Expr amplitude = Expr.parameter("t" + count++);
                    rotations
                            .apply(excitation
                                    .minus(excitation.adjoint())
                                    .times(Complex.I)
                                    .jordanWigner()
                                    .toSum())
                            .forEach(term -> Evolution.exponential(builder, term, amplitude));
                }
            }
        }
        return builder.build();
    }

    private static List<List<Integer>> pairsAndSingles(List<Integer> modes) {
        return Stream.concat(
                        modes.stream()
                                .flatMap(first -> modes.stream()
                                        .filter(second -> second > first)
                                        .map(second -> List.of(first, second))),
                        modes.stream().map(List::of))
                .toList();
    }
}
