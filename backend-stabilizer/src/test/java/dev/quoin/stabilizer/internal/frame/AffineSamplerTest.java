package dev.quoin.stabilizer.internal.frame;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.tableau.ReferenceRun;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AffineSamplerTest {
    @Test
    void aLongNoiselessProgramBecomesItsCoinsAndParities() {
        Bytecode.Writer writer = new Bytecode.Writer();
        writer.add(Bytecode.H, 0);
        IntStream.range(0, 101).forEach(i -> writer.add(Bytecode.CX, 0, 1, 0));
        writer.add(Bytecode.X, 1);
        writer.add(Bytecode.MEASURE, 0);
        writer.add(Bytecode.MEASURE, 1);
        Bytecode code = writer.build();
        BitSet reference = ReferenceRun.of(code, () -> {});
        assertThat(AffineSampler.condense(code, FrameSimulator.Mode.MEASUREMENTS, reference, 100, 1))
                .isEmpty();
        Bytecode shorter = AffineSampler.condense(code, FrameSimulator.Mode.MEASUREMENTS, reference, 100_000, 1)
                .orElseThrow();
        assertThat(IntStream.range(0, shorter.ops.length / Bytecode.WIDTH).map(i -> shorter.ops[i * Bytecode.WIDTH]))
                .containsExactly(
                        Bytecode.H,
                        Bytecode.MEASURE,
                        Bytecode.CLEAR,
                        Bytecode.PARITY,
                        Bytecode.RECORD,
                        Bytecode.INVERT);
    }
}
