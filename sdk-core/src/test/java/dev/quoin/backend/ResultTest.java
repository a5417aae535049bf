package dev.quoin.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResultTest {
    private static Result.Builder builder() {
        CircuitBuilder circuit = Circuit.builder(1, 2);
        circuit.addRegister("work", Register.Kind.SCRATCH, 1);
        circuit.addBits("d", 1);
        return Result.builder("test", circuit.build().classicalRegisters());
    }

    @Test
    void countsAreReadByKeyAndByRegister() {
        assertThat(builder().key(BitSet.valueOf(new long[] {0b1101}))).isEqualTo("101");
        Counts counts =
                builder().samples(List.of("101", "001", "101", "110")).build().counts();
        assertThat(List.of(counts.get("101"), counts.get("000"), counts.shots()))
                .containsExactly(2L, 0L, 4L);
        assertThat(counts.frequency("001")).isEqualTo(0.25);
        assertThat(counts.mostFrequent()).isEqualTo("101");
        assertThat(counts.register("c").asMap()).isEqualTo(Map.of("01", 3L, "10", 1L));
        assertThat(counts.register("d").asMap()).isEqualTo(Map.of("0", 1L, "1", 3L));
        assertThatThrownBy(() -> counts.get("10")).hasMessageContaining("3 binary digit(s)");
        assertThatThrownBy(() -> counts.get("102")).hasMessageContaining("3 binary digit(s)");
        assertThatThrownBy(() -> counts.register("work")).hasMessageContaining("[c, d]");
    }

    @Test
    void whatWasNotAskedForIsRefusedWithTheSettingThatGivesIt() {
        Result empty = builder().build();
        assertThat(empty.shots()).isZero();
        assertThat(empty).hasToString("Result[backend=test]");
        assertThatThrownBy(empty::counts).hasMessageContaining("Request.shots(n)");
        assertThatThrownBy(empty::expectation).hasMessageContaining("Request.observable(sum)");
        assertThatThrownBy(empty::standardError).hasMessageContaining("Request.observable(sum)");
        assertThatThrownBy(() -> builder().expectations(List.of(1.0), List.of(-1.0)))
                .hasMessageContaining("0 or more");
        assertThat(builder()
                        .fromProbabilities(Map.of("100", 1.0), 3)
                        .expectations(List.of(0.5))
                        .build()
                        .withBackend("other"))
                .hasToString(
                        "Result[backend=other, counts={100=3}, probabilities={100=1.0}, expectations=[0.5], standardErrors=[0.0]]");
    }

    @Test
    void aRequestTakesShotsUnlessSomethingExactIsAskedFor() {
        Request request = Request.of(Circuit.builder(1).build());
        assertThat(Stream.of(
                        request,
                        request.probabilities(),
                        request.amplitudes(),
                        request.densityMatrix(),
                        request.observable(PauliSum.parse("Z")),
                        request.probabilities().samples()))
                .map(each -> each.shots())
                .containsExactly(1024L, 0L, 0L, 0L, 0L, 1024L);
        assertThatThrownBy(() -> request.shots(-1)).hasMessageContaining("shots must be from 0");
        assertThatThrownBy(() -> request.threads(0)).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> request.probabilities(0)).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> request.observable(PauliSum.parse("Z1"))).hasMessageContaining("only 1 qubit(s)");
    }
}
