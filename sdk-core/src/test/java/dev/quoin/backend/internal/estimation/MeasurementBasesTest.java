package dev.quoin.backend.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.PauliSum;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MeasurementBasesTest {
    private static Collection<SampleMean> means(String observable, Map<String, Integer> counts) {
        return MeasurementBases.means(
                        new MeasurementBases(List.of(PauliSum.parse(observable)))
                                .observables()
                                .get(0),
                        basis -> counts)
                .values();
    }

    @Test
    void termsThatAgreeShareABasis() {
        assertThat(new MeasurementBases(List.of(PauliSum.parse("X0 + Z1 + 3"), PauliSum.parse("Z0 Z1 + X0 Z1")))
                        .bases())
                .hasToString("[{0=X, 1=Z}, {0=Z, 1=Z}]");
    }

    @Test
    void covariancesCountInTheStandardError() {
        Map<String, Integer> bell = Map.of("00", 6000, "11", 4000);
        assertThat(SampleMean.total(means("Z0 + Z1 + 1", bell))).isCloseTo(1.4, within(1e-12));
        assertThat(SampleMean.totalError(means("Z0 + Z1 + 1", bell)))
                .isCloseTo(2 * Math.sqrt(0.96 / 10_000), within(1e-5));
        assertThat(SampleMean.totalError(means("Z0 - Z1", bell))).isCloseTo(Math.sqrt(8) / 10_000, within(1e-7));
        assertThat(SampleMean.totalError(means("2", bell))).isZero();
    }
}
