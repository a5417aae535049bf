package dev.quoin.cli;

import dev.quoin.circuit.PauliOperator;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.Source;
import dev.quoin.fermion.FermionOperator;
import dev.quoin.fermion.Molecule;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads observables as other tools print them. */
final class ObservableFiles {
    private static final Pattern FERMIONS = Pattern.compile("\\[\\s*\\d|[+-]_\\d");

    private ObservableFiles() {}

    /** From an argument. */
    static PauliSum parse(String text) {
        if (FERMIONS.matcher(text).find()) {
            return FermionOperator.parse(text).jordanWigner().toSum();
        }
        return text.contains("[") || text.contains("(")
                ? PauliOperator.parse(text).toSum()
                : PauliSum.parse(text);
    }

    /** From a file of Pauli terms, fermion terms or FCIDUMP integrals. Fermions are mapped by Jordan–Wigner. */
    static PauliSum read(Path file) {
        String text = Source.read(file).text().strip();
        if (text.startsWith("&") || text.startsWith("$")) {
            return Molecule.read(file).hamiltonian().jordanWigner().toSum();
        }
        return (FERMIONS.matcher(text).find() ? FermionOperator.read(file).jordanWigner() : PauliOperator.read(file))
                .toSum();
    }
}
