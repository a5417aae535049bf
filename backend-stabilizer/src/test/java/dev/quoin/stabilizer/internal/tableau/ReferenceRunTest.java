package dev.quoin.stabilizer.internal.tableau;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.internal.Source;
import dev.quoin.stabilizer.internal.stim.StimReader;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReferenceRunTest {
    private static BitSet run(String text) {
        return ReferenceRun.of(StimReader.read(Source.of("test", text)).code(), () -> {});
    }

    @Property(tries = 200, seed = "1")
    void aLoopGivesWhatItsRoundsGiveWrittenOut(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int rounds) {
        Random random = new Random(seed);
        List<String> lines =
                List.of("H 0", "S 1", "X 0", "X 2", "CX 0 1", "CX 1 2", "CX 2 0", "M 0", "M 1 2", "MR 2", "MX 1");
        Supplier<String> block = () -> random.ints(random.nextInt(1, 7), 0, lines.size())
                .mapToObj(line -> lines.get(line) + "\n")
                .collect(Collectors.joining());
        String start = block.get();
        String outer = block.get();
        String inner = block.get();
        assertThat(run(start + "REPEAT " + rounds + " {\n" + outer + "REPEAT 5 {\n" + inner + "}\n}\nM 0 1 2"))
                .isEqualTo(run(start + (outer + inner.repeat(5)).repeat(rounds) + "M 0 1 2"));
    }

    @Test
    void aLongRunOfRandomResultsKeepsTheirParities() {
        // In a cluster state, X on a qubit times Z on its two neighbours is 1, and a Z before makes it −1.
        int qubits = 701;
        StringBuilder text = new StringBuilder();
        IntStream.range(0, qubits).forEach(qubit -> text.append("H " + qubit + "\n"));
        IntStream.range(1, qubits).forEach(qubit -> text.append("CZ " + (qubit - 1) + " " + qubit + "\n"));
        IntStream.range(0, qubits / 2)
                .forEach(i -> text.append((i % 3 == 0 ? "Z " : "I ") + (2 * i + 1) + "\nH " + (2 * i + 1) + "\n"));
        IntStream.range(0, qubits).forEach(qubit -> text.append("MR " + qubit + "\n"));
        BitSet results = run(text.toString());
        assertThat(IntStream.range(0, qubits / 2))
                .allMatch(i -> (results.get(2 * i) ^ results.get(2 * i + 1) ^ results.get(2 * i + 2)) == (i % 3 == 0));
    }
}
