package dev.quoin.stabilizer.internal.tableau;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.internal.Source;
import dev.quoin.stabilizer.internal.stim.StimReader;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ReferenceRunTest {
    private static BitSet run(String text) {
        return ReferenceRun.of(StimReader.read(Source.of("test", text)), () -> {});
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
}
