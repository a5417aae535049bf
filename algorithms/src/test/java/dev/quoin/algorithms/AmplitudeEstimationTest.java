package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Objective;
import dev.quoin.circuit.Circuit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmplitudeEstimationTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.03, 0.5, 0.77, 1})
    void theErrorIsFarBelowThatOfAsManyPlainShots(double probability) {
        Circuit preparation = Circuit.builder(2)
                .ry(2 * Math.asin(Math.sqrt(probability)), 0)
                .h(1)
                .build();
        try (Backend backend = Backends.open("statevector")) {
            Answer<Objective.Estimate> answer = AmplitudeEstimation.estimate(
                    Runner.on(backend).seed(1), preparation, Oracle.table(2, input -> input % 2 == 1), 8, 100);
            assertThat(answer.value().value())
                    .isCloseTo(probability, within(4 * answer.value().standardError()));
            assertThat(answer.value().standardError()).isLessThan(0.1 / Math.sqrt((double) answer.oracleCalls()));
        }
    }
}
