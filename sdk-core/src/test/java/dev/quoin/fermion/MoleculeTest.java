package dev.quoin.fermion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.PauliOperator;
import dev.quoin.circuit.SourceException;
import dev.quoin.reference.Molecules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoleculeTest {
    private static PauliOperator onQubits(String integrals) {
        return Molecule.parse(integrals).hamiltonian().jordanWigner();
    }

    @Test
    void hydrogenHasItsFifteenKnownTerms() {
        PauliOperator known = PauliOperator.parse("""
                0.7199689944 - 0.8105479805 IIII + 0.1721839326 IIIZ - 0.2257534922 IIZI + 0.1721839326 IZII
                - 0.2257534922 ZIII + 0.1209126326 IIZZ + 0.1209126326 ZZII + 0.1689275387 IZIZ + 0.1746434307 ZIZI
                + 0.1661454326 ZIIZ + 0.1661454326 IZZI
                + 0.0452327999 XXXX + 0.0452327999 XXYY + 0.0452327999 YYXX + 0.0452327999 YYYY""");
        assertThat(onQubits(Molecules.HYDROGEN).size()).isEqualTo(15);
        assertThat(onQubits(Molecules.HYDROGEN).minus(known).simplify(1e-9)).isEqualTo(PauliOperator.ZERO);
        assertThat(Molecule.parse(Molecules.HYDROGEN).occupiedModes()).containsExactly(0, 2);
    }

    @Test
    void everyIntegralEntersAsInTheFormula() {
        Random random = new Random(3);
        StringBuilder file = new StringBuilder("&FCI NORB=3, NELEC=2 /\n");
        Map<Set<Set<Integer>>, Double> integrals = new HashMap<>();
        StringBuilder formula = new StringBuilder("0");
        for (int index = 0; index < 81; index++) {
            int p = index % 3;
            int q = index / 3 % 3;
            int r = index / 9 % 3;
            int s = index / 27;
            double value = integrals.computeIfAbsent(
                    Set.copyOf(List.of(Set.copyOf(List.of(p, q)), Set.copyOf(List.of(r, s)))), key -> {
                        double drawn = random.nextDouble();
                        file.append(drawn + " " + (p + 1) + " " + (q + 1) + " " + (r + 1) + " " + (s + 1) + "\n");
                        return drawn;
                    });
            for (int spins = 0; spins < 4; spins++) {
                int first = spins % 2 * 3;
                int second = spins / 2 * 3;
                formula.append(" + " + value / 2 + " [" + (p + first) + "^ " + (r + second) + "^ " + (s + second) + " "
                        + (q + first) + "]");
            }
        }
        assertThat(onQubits(file.toString())
                        .minus(FermionOperator.parse(formula.toString()).jordanWigner())
                        .simplify(1e-12))
                .isEqualTo(PauliOperator.ZERO);
    }

    @Test
    void fortranNumbersWindowsLinesAndOrbitalEnergiesChangeNothing() {
        String saved = (Molecules.HYDROGEN.replace("0.6757101548", "6.757101548D-01") + "-0.58 1 0 0 0\n\n")
                .replace("\n", "\r\n");
        assertThat(onQubits(saved)).isEqualTo(onQubits(Molecules.HYDROGEN));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "&FCI|FCI|not an FCIDUMP",
                "NORB=2,|ISYM=1,|no NORB",
                "NELEC=2|NELEC=6|do not fit",
                "ISYM=1|UHF=.TRUE.|restricted",
                "2 2 2 2|2 2 3 2|8:2",
                "2 2 2 2|2 2 1 1|already given",
                "2 2 0 0|2 2|not an integral"
            })
    void aFaultIsNamed(String good, String bad, String message) {
        assertThatThrownBy(() -> Molecule.parse(Molecules.HYDROGEN.replace(good, bad)))
                .isInstanceOf(SourceException.class)
                .hasMessageContaining(message);
    }
}
