package dev.quoin.faulttolerance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.stabilizer.DetectorErrorModel;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingDecoderTest {
    private static Decoder decoder(String model) {
        return MatchingDecoder.of(DetectorErrorModel.parse(model.replace(';', '\n')));
    }

    private static BitSet bits(long mask) {
        return BitSet.valueOf(new long[] {mask});
    }

    @ParameterizedTest
    @CsvSource({
        "error(0.1) D0 L0; error(0.1) D0 D1; error(0.1) D1, 1, 1",
        "error(0.01) D0 L0; error(0.2) D0 D1; error(0.2) D1, 1, 0",
        "error(0.02) D0 L0; error(0.02) D0 L0; error(0.15) D0 D1; error(0.15) D1, 1, 1",
        "error(0.1) D0 L0; error(0.2) D0 L1, 1, 2",
        "error(0.9) D0 L0; error(0.8) D0 D1; error(0.7) D1, 0, 1",
        "error(1) D0 L0; error(0.1) D0 D1; error(0.1) D1, 0, 1",
        "error(0.6) L1; error(0.4) L0; error(0.1) D0, 1, 2",
        "error(0.001) D0 D1 L0; error(0.001) D2; error(0.3) D0 D1 D2 L0; error(0.1) D0; error(0.1) D1, 7, 1"
    })
    void itPredictsTheLikeliestErrors(String model, long events, long observables) {
        assertThat(decoder(model).decode(bits(events))).isEqualTo(bits(observables));
    }

    @Test
    void eventsThatNoErrorsGiveAreRefusedAndDoNoHarm() {
        Decoder decoder = decoder("error(0.1) D0 D1 L0; error(0.1) D1 D2");
        assertThatThrownBy(() -> decoder.decode(bits(7))).hasMessageContaining("no boundary");
        assertThatThrownBy(() -> decoder.decode(bits(8))).hasMessageContaining("no detector 3");
        assertThat(decoder.decode(bits(5))).isEqualTo(bits(1));
    }
}
