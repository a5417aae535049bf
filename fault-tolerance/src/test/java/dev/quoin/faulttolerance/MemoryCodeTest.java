package dev.quoin.faulttolerance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.stabilizer.DetectorErrorModel;
import dev.quoin.stabilizer.Flips;
import dev.quoin.stabilizer.StimCircuit;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MemoryCodeTest {
    /** The figures are those of Stim's own circuits and analysis. */
    @ParameterizedTest
    @CsvSource({"3, 24, 221, 0.1710427437", "5, 120, 1679, 0.8596685266", "7, 336, 5473, 2.4295510942"})
    void theSurfaceCodesModelsAreStims(int distance, int detectors, int errors, double sum) {
        StimCircuit circuit = MemoryCode.SURFACE_X.circuit(distance, distance, CircuitNoise.uniform(0.001));
        DetectorErrorModel model = circuit.errorModel();
        assertThat(model.detectors()).isEqualTo(detectors);
        assertThat(model.errors()).hasSize(errors);
        assertThat(model.errors().stream()
                        .mapToDouble(DetectorErrorModel.Mechanism::probability)
                        .sum())
                .isCloseTo(sum, within(1e-9));
        assertThat(circuit.errorModel(DetectorErrorModel.Option.DECOMPOSE)
                        .merged()
                        .errors())
                .zipSatisfy(model.errors(), (joined, whole) -> {
                    assertThat(joined.parts()).isEqualTo(whole.parts());
                    assertThat(joined.probability()).isCloseTo(whole.probability(), within(1e-12));
                });
    }

    @ParameterizedTest
    @EnumSource(MemoryCode.class)
    void atDistanceFiveAnyTwoFaultsAreCorrected(MemoryCode code) {
        DetectorErrorModel model =
                code.circuit(5, 2, CircuitNoise.uniform(1e-6)).errorModel(DetectorErrorModel.Option.DECOMPOSE);
        Decoder decoder = MatchingDecoder.of(model);
        List<Flips> faults = model.merged().errors().stream()
                .map(DetectorErrorModel.Mechanism::flips)
                .toList();
        for (int i = 0; i < faults.size(); i++) {
            for (Flips other : faults.subList(0, i)) {
                Flips both = faults.get(i).plus(other);
                BitSet events = new BitSet();
                both.detectors().forEach(events::set);
                assertThat(decoder.decode(events).cardinality())
                        .isEqualTo(both.observables().size());
            }
        }
    }

    @Test
    void eachKindOfNoiseGoesToItsOwnPlace() {
        assertThat(MemoryCode.REPETITION
                        .circuit(2, 1, new CircuitNoise(0.1, 0.2, 0.3, 0.4))
                        .text())
                .containsSubsequence(
                        "R 0 2\nX_ERROR(0.4)",
                        "DEPOLARIZE1(0.1) 0 2",
                        "CX 0 1\nDEPOLARIZE2(0.2)",
                        "X_ERROR(0.3) 1\nMR 1");
        assertThatThrownBy(() -> MemoryCode.SURFACE_Z.circuit(1, 1, CircuitNoise.uniform(0)))
                .hasMessageContaining("from 2");
        assertThatThrownBy(() -> CircuitNoise.uniform(0.8)).hasMessageContaining("0.75");
    }
}
