package dev.quoin.stabilizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.SourceException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StimTest {
    private static byte[] bytes(StimSampler sampler, long shots, StimSampler.Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        sampler.write(shots, format, out);
        return out.toByteArray();
    }

    private static List<String> lines(StimSampler sampler, long shots) throws IOException {
        return new String(bytes(sampler.seed(1), shots, StimSampler.Format.TEXT), StandardCharsets.US_ASCII)
                .lines()
                .toList();
    }

    private static StimCircuit parse(String text) {
        return StimCircuit.parse(text.replace(';', '\n'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "X 1; M 0 1 !1 !0 | 0101",
                "H 0; CX 0 1; X 0; Z 0; R 0; RX 1; S 1; Z 1; R 1; M 0 1 | 00",
                "RX 0; RY 1; Z 0; MX 0; MRY 1 1; MRX 0 0 | 10010",
                "h 0; cnot[tag] 0 1 # a pair; MPP X0*X1 Y0*Y1 !Z0*Z1 X0*X0; MYY 0 !1; MZZ 1 0 | 011000",
                "MPP X0*Y0*X1*Y1; MPAD 0 1 | 101",
                "RX 0; SPP Z0; MY 0; SPP_DAG !Z0; MX 0 | 01",
                "X 0; M 0; CX rec[-1] 1; H 2; CZ 2 rec[-1]; YCZ 3 rec[-1]; MX 2; M 1 3 | 1111",
                "REPEAT 2 {; REPEAT 3 {; X 0; M 0; }; } | 101010",
                "E(1) X0 Z1 Y2; ELSE_CORRELATED_ERROR(1) X3; E(0) X0; ELSE_CORRELATED_ERROR(1) X4; M 0 1 2 3 4 | 10101",
                "PAULI_CHANNEL_2(0,0,0,1,0,0,0,0,0,0,0,0,0,0,0) 0 1; HERALDED_PAULI_CHANNEL_1(0,0,1,0) 2; M 0 1 2; M(1) 0 | 11010",
                "C_XYZ 0; MX 0; SQRT_Y 1; MX 1; X 2; ISWAP 2 3; M 2 3; QUBIT_COORDS(1,2) 9; TICK; SHIFT_COORDS(0,1) | 0001"
            })
    void certainResultsAreRight(String circuit, String expected) throws IOException {
        assertThat(lines(parse(circuit).measurements(), 130)).hasSize(130).containsOnly(expected);
    }

    @Test
    void detectorsCompareWithTheNoiselessValue() throws IOException {
        StimCircuit circuit = parse(
                "X 0; X_ERROR(1) 1; M 0 !1; CX rec[-1] 2; M 2; DETECTOR rec[-3]; DETECTOR(1,2) rec[-2]; OBSERVABLE_INCLUDE(1) rec[-1]");
        assertThat(lines(circuit.detectors(), 3)).containsOnly("01");
        assertThat(lines(circuit.detectorsAndObservables(), 50_000)).containsOnly("0101");
        assertThat(lines(parse("H 0; M 0; DETECTOR rec[-1]").detectors(), 50_000))
                .contains("0", "1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DEPOLARIZE1(0.3) 0; M 0 | 0.2",
                "DEPOLARIZE2(0.3) 0 1; M 1 | 0.16",
                "M(0.001) 0 | 0.001",
                "HERALDED_ERASE(0.25) 0 | 0.25",
                "PAULI_CHANNEL_1(0.1,0.02,0.5) 0; M 0 | 0.12",
                "E(0.5) X1; ELSE_CORRELATED_ERROR(0.4) X0; M 0 | 0.2",
                "REPEAT 100 {; X_ERROR(0.002) 0; }; M 0 | 0.165109"
            })
    void noiseHasItsRate(String circuit, double rate) throws IOException {
        byte[] shots = bytes(parse(circuit).measurements().seed(3), 1_000_000, StimSampler.Format.B8);
        assertThat(IntStream.range(0, shots.length).map(i -> shots[i]).average().orElseThrow())
                .isCloseTo(rate, within(5 * Math.sqrt(rate / 1e6)));
    }

    @Property(tries = 25, seed = "57")
    void bothFormatsHoldTheSameBitsOnAnyThreads(
            @ForAll @IntRange(min = 1, max = 700) int bits, @ForAll @IntRange(min = 1, max = 20_000) int shots)
            throws IOException {
        StimSampler sampler = parse("H 0; M 0; REPEAT " + bits + " {; X 0; M 0; }")
                .measurements()
                .seed(1);
        List<String> lines = lines(sampler.threads(1), shots);
        byte[] packed = bytes(sampler.threads(3), shots, StimSampler.Format.B8);
        int stride = (bits + 8) / 8;
        byte[] expected = new byte[shots * stride];
        for (int shot = 0; shot < shots; shot++) {
            for (int bit = 0; bit <= bits; bit++) {
                expected[shot * stride + bit / 8] |= (byte) (((lines.get(shot).charAt(0) + bit) & 1) << (bit % 8));
            }
        }
        assertThat(Arrays.equals(packed, expected)).isTrue();
        assertThat(Set.copyOf(lines))
                .isSubsetOf(
                        "01".repeat(400).substring(0, bits + 1),
                        "10".repeat(400).substring(0, bits + 1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "H 0; T 0 | 2:2: error: there is no instruction 'T'", "CX sweep[0] 1 | 1:4: error: sweep bits",
                        "CX 0 1 2 | 1:8:", "CX 1 1 | same target",
                "M 0; DETECTOR rec[-2] | only 1 so far", "X_ERROR(2) 0 | more than 1", "X_ERROR 0 | takes 1 argument",
                        "REPEAT 2 {; H 0 | not closed",
                "MPP X0*Z0 | not Hermitian", "MPP X0* | needs a Pauli", "M 0; CX 0 rec[-1] | only a control",
                        "H(0.1 0 | bracket",
                "REPEAT 1000000000 {; REPEAT 1000000000 {; H 0; }; } | past the limit",
                        "OBSERVABLE_INCLUDE(0) X1 | not supported", "H 99999999 | limit"
            })
    void faultsArePlacedAndNamed(String circuit, String message) {
        assertThatThrownBy(() -> parse(circuit))
                .isInstanceOf(SourceException.class)
                .hasMessageContaining(message);
    }
}
