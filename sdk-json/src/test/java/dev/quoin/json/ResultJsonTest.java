package dev.quoin.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.Counts;
import dev.quoin.backend.Objective;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Register;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.noise.DensityMatrix;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultJsonTest {
    private static final List<Register> REGISTERS =
            List.of(new Register("a\"\n", Register.Kind.BITS, 0, 1), new Register("b", Register.Kind.BITS, 1, 2));

    @Test
    void everyPartOfAResultComesBack() {
        Result result = Result.builder("some", REGISTERS)
                .seed(Long.MIN_VALUE + 1)
                .fromProbabilities(Map.of("011", 0.25, "100", 0.75), 3)
                .samples(List.of("100", "011", "100"))
                .densityMatrix(DensityMatrix.of(List.of(new Complex(0.6, 0), new Complex(0, 0.8))))
                .expectations(List.of(0.1, 1 / 3.0), List.of(0.0, 0.01))
                .rawExpectations(List.of(new Objective.Estimate(0.2, 0.03)))
                .quasiProbabilities(Map.of("000", -0.5, "111", 1.5))
                .discarded(1e-9)
                .approximate()
                .placeholder()
                .elapsed(Duration.ofNanos(1_234_567_891))
                .build();
        assertThat(ResultJson.parse(ResultJson.write(result)))
                .usingRecursiveComparison()
                .isEqualTo(result);
    }

    @Test
    void countsKeepTheirRegistersAndAmplitudesTheirOrder() {
        Counts counts = Result.builder("some", REGISTERS)
                .counts(Map.of("011", 5L, "110", 2L))
                .build()
                .counts();
        assertThat(ResultJson.parse(ResultJson.write(counts))
                        .counts()
                        .register("b")
                        .asMap())
                .isEqualTo(Map.of("01", 5L, "11", 2L));
        Result state = ResultJson.parse("{\"registers\": [], \"amplitudes\": [[0, 0], [0, 0], [0.6, -0.8], [0, 0]]}");
        assertThat(ResultJson.parse(ResultJson.write(state)).amplitudes().get(2))
                .isEqualTo(new Complex(0.6, -0.8));
    }

    @Test
    void aReportComesBackAloneOrFromAResult() {
        Compilation compiled = Compiler.to(Basis.CLIFFORD_T)
                .compile(Circuit.builder(2).rz(0.3, 0).cx(0, 1).build());
        CompilationReport report = CompilationReport.of(compiled);
        assertThat(report.rotations()).hasSize(1);
        assertThat(CompilationReport.parse(report.json())).isEqualTo(report);
        assertThat(CompilationReport.parse(ResultJson.write(
                        Result.builder("some", List.of()).compilation(compiled).build())))
                .isEqualTo(report);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"count\": {} | unknown field 'count'",
                "\"counts\": {\"01\": 1} | 1 binary digit",
                "\"shots\": 5, \"counts\": {\"1\": 4} | add up to 4",
                "\"seed\": 1e30 | 64 bits",
                "\"amplitudes\": [[1, 0], [0, 0], [0, 0]] | power of two",
                "\"expectations\": [1], \"standardErrors\": [0, 0] | one for each"
            })
    void aFaultIsReportedAtItsPlace(String fields, String words) {
        assertThatThrownBy(() -> ResultJson.parse("{\"registers\": [{\"name\": \"c\", \"size\": 1}],\n" + fields + "}"))
                .hasMessageContainingAll("<result>:2:", words);
    }
}
