package dev.quoin.stabilizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.stabilizer.DetectorErrorModel.Option;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectorErrorModelTest {
    private static DetectorErrorModel derive(String text, Option... options) {
        return StimCircuit.parse(text.replace(';', '\n')).errorModel(options);
    }

    private static DetectorErrorModel parse(String text) {
        return DetectorErrorModel.parse(text.replace(';', '\n'));
    }

    private static String errors(DetectorErrorModel model) {
        return model.errors().stream()
                .map(error -> String.format(Locale.ROOT, "%.10f %s", error.probability(), error.parts()))
                .collect(Collectors.joining("; "));
    }

    @Test
    void depolarizationIsExactlyIndependentErrors() {
        assertThat(errors(derive("DEPOLARIZE2(0.15) 0 1; M 0 1; DETECTOR rec[-2]; DETECTOR rec[-1]")))
                .isEqualTo("0.0417424305 [D0]; 0.0417424305 [D0 D1]; 0.0417424305 [D1]");
        assertThat(errors(derive("DEPOLARIZE1(0.75) 0; M 0; DETECTOR rec[-1]"))).isEqualTo("0.5000000000 [D0]");
        assertThat(derive("DEPOLARIZE1(3e-15) 0; M 0; DETECTOR rec[-1]")
                        .errors()
                        .get(0)
                        .probability())
                .isCloseTo(2e-15, within(1e-27));
    }

    /** The model's errors, added up over all their subsets, must give the distribution that the sampler does. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "RX 0;CX 0 1;DEPOLARIZE2(0.2) 0 1;S 0 1;Y_ERROR(0.1) 1;CZ 0 1;MPP(0.05) X0*X1 Z0*Z1;DETECTOR rec[-1];OBSERVABLE_INCLUDE(0) rec[-2]",
                "REPEAT 2 {;X_ERROR(0.1) 0;REPEAT 1 {;CX 0 1;MR(0.2) 1;DETECTOR rec[-1];};};X_ERROR(0.3) 0;M 0;OBSERVABLE_INCLUDE(0) rec[-1] rec[-2]",
                "RY 2;PAULI_CHANNEL_1(0.1,0.15,0.2) 0 2;M(0.1) 0;CX rec[-1] 1;E(0.2) X1 Z2;M !1;MY 2;MPAD(0.1) 1;DETECTOR rec[-3];DETECTOR rec[-2] rec[-1];DETECTOR rec[-4]",
                "H 0;M 0;X_ERROR(0.8) 0;M 0;DETECTOR rec[-1];DETECTOR rec[-1] rec[-2];DETECTOR rec[-2]"
            })
    void aModelGivesTheDistributionOfItsCircuit(String text) throws IOException {
        DetectorErrorModel model = derive(text, Option.ALLOW_GAUGE_DETECTORS);
        double[] expected = new double[1 << (model.detectors() + model.observables())];
        expected[0] = 1;
        for (DetectorErrorModel.Mechanism error : model.errors()) {
            int mask = error.flips().detectors().stream().mapToInt(d -> 1 << d).sum()
                    + error.flips().observables().stream()
                            .mapToInt(o -> 1 << (model.detectors() + o))
                            .sum();
            double[] before = expected.clone();
            Arrays.setAll(
                    expected, k -> before[k] * (1 - error.probability()) + before[k ^ mask] * error.probability());
        }
        int shots = 400_000;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StimCircuit.parse(text.replace(';', '\n'))
                .detectorsAndObservables()
                .seed(1)
                .write(shots, StimSampler.Format.B8, out);
        int[] seen = new int[expected.length];
        for (byte shot : out.toByteArray()) {
            seen[shot]++;
        }
        for (int k = 0; k < seen.length; k++) {
            assertThat((double) seen[k] / shots).isCloseTo(expected[k], within(4.5 * Math.sqrt(expected[k] / shots)));
        }
    }

    @Test
    void exclusiveCasesAreApproximatedOnlyWhenAsked() {
        String chain = "E(0.2) X0;ELSE_CORRELATED_ERROR(0.5) X1;M 0 1;DETECTOR rec[-2];DETECTOR rec[-1]";
        assertThatThrownBy(() -> derive(chain)).hasMessageContainingAll("<stim>:1:1", "approximate");
        assertThat(errors(derive(chain, Option.APPROXIMATE_DISJOINT_ERRORS)))
                .isEqualTo("0.2000000000 [D0]; 0.4000000000 [D1]");
        String erased = "R 0;HERALDED_ERASE(0.2) 0;M 0;DETECTOR rec[-2];DETECTOR rec[-1]";
        assertThatThrownBy(() -> derive(erased)).hasMessageContaining("<stim>:2:1");
        assertThat(errors(derive(erased, Option.APPROXIMATE_DISJOINT_ERRORS)))
                .isEqualTo("0.1000000000 [D0]; 0.1000000000 [D0 D1]");
    }

    @Test
    void whatIsRandomWithoutNoiseIsRefusedAtItsCause() {
        assertThatThrownBy(() -> derive("M 1;RX 0;M 0;DETECTOR rec[-1]"))
                .hasMessageContainingAll("<stim>:2:1", "D0 random");
        assertThatThrownBy(() -> derive("MX 0;OBSERVABLE_INCLUDE(1) rec[-1]", Option.ALLOW_GAUGE_DETECTORS))
                .hasMessageContaining("L1 random");
    }

    @Test
    void aYErrorSplitsIntoItsXAndZ() {
        String pair =
                "MPP X0*X1 Z0*Z1;DEPOLARIZE1(0.1) 0;MPP X0*X1 Z0*Z1;DETECTOR(1,2) rec[-1] rec[-3];SHIFT_COORDS(5);DETECTOR(1,2) rec[-2] rec[-4]";
        DetectorErrorModel split = derive(pair, Option.DECOMPOSE);
        assertThat(errors(split)).contains("[D0, D1]");
        assertThat(split.merged()).isEqualTo(derive(pair));
        assertThat(split.coordinates()).isEqualTo(Map.of(0, List.of(1.0, 2.0), 1, List.of(6.0, 2.0)));
    }

    @Test
    void errorsSplitIntoOthersOfTheModelOrAreRefused() {
        assertThat(errors(parse("error(0.1) D0 D2 L0;error(0.1) D1 D3;error(0.1) D0 D1;error(0.2) D0 D1 D2 D3 L0")
                        .decomposed()))
                .contains("0.2000000000 [D0 D2 L0, D1 D3]");
        assertThat(errors(parse("error(0.1) D1;error(0.2) D0 D1 D2 L0").decomposed()))
                .contains("[D0 D2 L0, D1]");
        assertThatThrownBy(() -> parse("error(0.1) D0 D1 D2").decomposed()).hasMessageContaining("D0 D1 D2 is no sum");
    }

    @Test
    void aFileIsReadWithItsLoopsAndShiftsAndWrittenBackEqual() {
        DetectorErrorModel model = parse(
                "\uFEFF# note\r\nERROR[tag](0.125) d0 D1 D1 ^ L2 # why;repeat 2 {;  detector(1, 0.5) D0;"
                        + "  error(1e-40) D0 D1;  shift_detectors(0, 1) 2;};detector D3;logical_observable L4;error(0.5)");
        assertThat(model.detectors()).isEqualTo(8);
        assertThat(model.observables()).isEqualTo(5);
        assertThat(model.toString().lines())
                .containsExactly(
                        "error(0.125) D0 ^ L2",
                        "error(1E-40) D0 D1",
                        "error(1E-40) D2 D3",
                        "error(0.5)",
                        "detector(1, 0.5) D0",
                        "detector(1, 1.5) D2",
                        "detector D7",
                        "logical_observable L4");
        assertThat(parse(model.toString())).isEqualTo(model);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "eror(0.1) D0|1:1|error",
                "error(1.5) D0|1:1|from 0 to 1",
                "error(0.1) D0 ^|1:16|like D0 or L0",
                "error(0.1) 3|1:12|like D0 or L0",
                "detector D0 D1|1:13|end of the line",
                "detector D0;repeat 2 {|2:1|not closed",
                "}|1:1|closes no block",
                "detector D0;repeat 2000000000 {;error(0.1) D0;}|2:1|memory",
                "shift_detectors 16777216;detector D0|1:1|limit"
            })
    void aFaultIsReportedAtItsPlace(String text, String place, String words) {
        assertThatThrownBy(() -> parse(text)).hasMessageContainingAll("<dem>:" + place, words);
    }
}
