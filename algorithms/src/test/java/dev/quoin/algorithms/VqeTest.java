package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VqeTest {
    private static final PauliSum ENERGY = PauliSum.parse("Z0 + X0");
    private static final Circuit ANSATZ = Vqe.ansatz(1, 0);

    @Test
    void theRunnersShotsAreTakenOnASimulatorToo() {
        try (Backend backend = Backends.open("auto")) {
            Answer<Vqe.Minimum> answer = Vqe.minimize(Runner.on(backend).seed(1).shots(400), ANSATZ, ENERGY);
            assertThat(answer.shots()).isEqualTo(400 * answer.oracleCalls());
            assertThat(answer.value().energy()).isCloseTo(-Math.sqrt(2), within(0.2));
            assertThat(200 * answer.value().energy())
                    .as("a mean of 400 readings of ±1")
                    .isCloseTo(Math.rint(200 * answer.value().energy()), within(1e-9));
        }
    }

    @Test
    void aBudgetStopsTheSearchAtTheBestSoFar() {
        try (Backend backend = Backends.open("auto")) {
            Runner runner = Runner.on(backend).seed(1).maxJobs(6);
            Answer<Vqe.Minimum> answer = Vqe.minimize(runner, ANSATZ, ENERGY, Map.of("theta0_0", -1.0));
            double angle = answer.value().parameters().get("theta0_0");
            assertThat(answer.oracleCalls()).isEqualTo(6);
            assertThat(answer.value().energy())
                    .isCloseTo(Math.cos(angle) + Math.sin(angle), within(1e-12))
                    .isLessThan(Math.cos(1) - Math.sin(1));
            assertThat(Qaoa.minimize(runner.shots(100), Qaoa.maxCut(new int[] {0, 1}), 1, 30)
                            .shots())
                    .isEqualTo(5 * 100 + 30);
        }
    }
}
