package dev.quoin.fermion;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A molecule's electrons in real spatial orbitals that both spins share. With n orbitals, modes 0 to n − 1 have spin up and
 * the next n have spin down. Energies are in hartree. Immutable.
 *
 * <pre>{@code
 * PauliSum energy = Molecule.read(Path.of("FCIDUMP")).hamiltonian().jordanWigner().toSum();
 * }</pre>
 */
public final class Molecule {
    private final Fcidump integrals;

    private Molecule(Source source) {
        integrals = new Fcidump(source);
    }

    /**
     * Reads integrals in the FCIDUMP format. Any orbital energies and symmetry labels in it are no part of the Hamiltonian.
     *
     * @throws SourceException at the place of any fault
     */
    public static Molecule read(Path file) {
        return new Molecule(Source.read(file));
    }

    /** Reads the text of an FCIDUMP file. */
    public static Molecule parse(String text) {
        return new Molecule(Source.of("<integrals>", text));
    }

    /** The number of spatial orbitals, which is half the number of qubits. */
    public int orbitals() {
        return integrals.orbitals;
    }

    /** The energy of the nuclei and of any frozen electrons. */
    public double coreEnergy() {
        return integrals.values.getOrDefault(List.of(), 0.0);
    }

    /** The modes that the Hartree–Fock state fills: the first of each spin. */
    public List<Integer> occupiedModes() {
        return IntStream.concat(
                        IntStream.range(0, integrals.spinUp),
                        IntStream.range(orbitals(), orbitals() + integrals.spinDown))
                .boxed()
                .toList();
    }

    /** The circuit that prepares the Hartree–Fock state. */
    public Circuit hartreeFock() {
        CircuitBuilder builder = Circuit.builder(2 * orbitals());
        occupiedModes().forEach(builder::x);
        return builder.build();
    }

    /** The whole energy: the core's, plus Σ h_pq a†_p a_q + ½ Σ (pq|rs) a†_p a†_r a_s a_q. */
    public FermionOperator hamiltonian() {
        List<FermionOperator.Term> terms = new ArrayList<>(List.of(term(coreEnergy())));
        int[] spins = {0, orbitals()};
        integrals.values.forEach((at, value) -> {
            for (int spin : spins) {
                if (at.size() == 2) {
                    terms.add(term(value, at.get(0) + spin, at.get(1) + spin));
                } else if (at.size() == 4) {
                    for (int other : spins) {
                        int p = at.get(0) + spin;
                        int q = at.get(1) + spin;
                        int r = at.get(2) + other;
                        int s = at.get(3) + other;
                        // Each product comes twice, and once is kept. Two operators on one mode give zero.
                        terms.addAll(p < r && q != s ? List.of(term(value, p, r, s, q)) : List.of());
                    }
                }
            }
        });
        return new FermionOperator(terms);
    }

    /** The first half of the modes are created, and the rest annihilated. */
    private static FermionOperator.Term term(double weight, int... modes) {
        return new FermionOperator.Term(
                new Complex(weight, 0),
                IntStream.range(0, modes.length)
                        .mapToObj(i -> new FermionOperator.Ladder(modes[i], 2 * i < modes.length))
                        .toList());
    }

    @Override
    public String toString() {
        return "Molecule[" + occupiedModes().size() + " electron(s) in " + orbitals() + " orbital(s)]";
    }
}
