package dev.quoin.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.PauliSum;
import dev.quoin.reference.WideCircuits;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContractionTest {
    @Test
    void tablesLargerThanOneTaskGiveTheStateVectorsValue() {
        Circuit lattice = WideCircuits.kickedIsing(4, 4, 5, 0.3);
        PauliSum observable = PauliSum.parse("0.5 X5 Y10");

        Contraction planned = Contraction.expectation(lattice, observable);

        assertThat(planned.width()).isBetween(13, 24);
        assertThat(planned.value().re())
                .isCloseTo(
                        WideCircuits.value("statevector", Request.of(lattice).observable(observable)), within(1e-11));
    }

    @Test
    void oneAmplitudeOfAHundredQubitsFollowsTheFormula() {
        Contraction planned = Contraction.amplitude(WideCircuits.parity(100, 1), "11" + "0".repeat(98));
        double size = IntStream.range(0, 100)
                .mapToDouble(k -> Math.cos(WideCircuits.angle(0.2, k) / 2 - (k == 98 ? Math.PI / 2 : 0)))
                .reduce(1, (a, b) -> a * b);

        assertThat(planned.width()).isLessThan(3);
        assertThat(planned.value().minus(Complex.phase(Math.PI / 4).times(size)).abs())
                .isLessThan(1e-13);
    }

    @Test
    void theCostOfWhatCannotBeDoneIsKnownWithoutTrying() {
        Contraction planned = Contraction.expectation(WideCircuits.kickedIsing(6, 6, 7, 0.3), PauliSum.parse("X14"));

        assertThat(planned.width()).isGreaterThan(29);
        assertThat(planned.bytes()).isGreaterThan(0x1p34);
        assertThatThrownBy(planned::value)
                .isInstanceOf(UnsupportedRequestException.class)
                .hasMessageContaining("needs a table of");
        assertThatThrownBy(() -> Contraction.amplitude(Circuit.builder(2).build(), "0?"))
                .hasMessageContaining("0 or 1");
    }
}
