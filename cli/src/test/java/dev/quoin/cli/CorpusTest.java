package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.reference.Cases;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public programs that have no expected distribution. */
class CorpusTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            qasmbench/invalid/vqe_uccsd_n4, 225, not declared
            qasmbench/invalid/vqe_uccsd_n6, 2286, not declared
            openqasm3/arrays, 51, index 4 is outside
            openqasm3/cphase, 9, not declared
            openqasm3/dd, 25, takes 3 parameter
            openqasm3/msd, 156, called like a gate
            openqasm3/scqec, 16, extern
            openqasm3/varteleport, 31, called like a gate
            openqasm3/vqe, 17, extern
            openqasm3/gateteleport, 6, extern
            openqasm3/defcal, 1, defcalgrammar
            openqasm3/t1, 13, extern
            """)
    void invalidAndUnsupportedProgramsAreRefusedWithALine(String name, int line, String cause) {
        Path file = Cases.shared("corpus/" + name + ".qasm");
        Quoin done = Quoin.run("", "run", file);
        assertThat(done.status()).isEqualTo(2);
        assertThat(done.err()).startsWith(file + ":" + line + ":").contains(cause);
    }

    @Test
    void iterativePhaseEstimationRunsWithItsRunTimeAngles() {
        assertThat(Quoin.run("", "run", Cases.shared("corpus/openqasm3/ipe.qasm"))
                        .status())
                .isZero();
    }

    @Test
    void theSpecificationsStretchesDoNotStopAnIdealRun() throws IOException {
        Quoin done =
                Quoin.run("", "run", Cases.shared("corpus/openqasm3/alignment.qasm"), "--exact", "--format", "json");
        assertThat(done.probabilities().get("100")).isCloseTo(Math.pow(Math.sin(Math.PI / 8), 2), within(1e-12));
        assertThat(done.err()).contains("warning: stretch 'g'");
    }
}
