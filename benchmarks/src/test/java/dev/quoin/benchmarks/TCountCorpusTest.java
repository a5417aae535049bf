package dev.quoin.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Cases;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TCountCorpusTest {
    @Slow
    @Test
    void noCircuitIsWorseThanPyzxAndEachIsUnchanged() throws IOException {
        Path folder = Cases.shared("corpus/tcount");
        int total = 0;
        for (String line : Files.readAllLines(folder.resolve("reference.tsv")).stream()
                .skip(1)
                .toList()) {
            String[] cells = line.split("\t", -1);
            Circuit circuit = Qasm.read(folder.resolve(cells[0] + ".qasm"));
            Circuit compiled = Compiler.to(Basis.CLIFFORD_T).compile(circuit).circuit();
            assertThat(compiled.tCount()).as(cells[0]).isLessThanOrEqualTo(Integer.parseInt(cells[3]));
            Circuit merged = Compiler.to(Basis.CLIFFORD_T)
                    .tCountEffort(0)
                    .compile(circuit)
                    .circuit();
            assertThat(PathSum.provesEqual(circuit, merged) && PathSum.provesEqual(merged, compiled))
                    .as(cells[0])
                    .isTrue();
            assertThat(SparseCheck.agree(circuit, compiled, circuit.qubits() < 21 ? 12 : 2))
                    .as(cells[0])
                    .isTrue();
            if (!cells[0].startsWith("gf")) {
                assertThat(compiled.twoQubitCount()).as(cells[0]).isLessThan(3 * merged.twoQubitCount() / 2);
            }
            total += compiled.tCount();
        }
        assertThat(total).isLessThanOrEqualTo(1466);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t", "s", "z", "x", "h"})
    void theCheckSeesOneStrayGate(String name) {
        Circuit circuit = new RandomCircuits(1).of(6, 20, GateType.CCX, GateType.CX);
        assertThat(SparseCheck.agree(circuit, circuit, 12)).isTrue();
        assertThat(SparseCheck.agree(
                        circuit,
                        circuit.toBuilder()
                                .apply(GateType.named(name).orElseThrow().gate(), 2)
                                .build(),
                        12))
                .isFalse();
    }
}
