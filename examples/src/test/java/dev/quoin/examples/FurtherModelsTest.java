package dev.quoin.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.algorithms.Runner;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.reference.Slow;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class FurtherModelsTest {
    private static final Backend SIMULATOR = Backends.open("statevector");

    @AfterAll
    static void close() {
        SIMULATOR.close();
    }

    private static Map<String, Double> exact(Circuit circuit) {
        return SIMULATOR.run(Request.of(circuit).probabilities()).probabilities();
    }

    @ParameterizedTest
    @ValueSource(strings = {"h0 t0 c0 t1 h0", "h1 t1 t1 c1 h1", "h0 h1 t1 c0 h1", "h1 c1 t0 c1 h1"})
    void measurementsAloneGiveACircuitsDistribution(String gates) {
        CircuitBuilder builder = Circuit.builder(2);
        for (String gate : gates.split(" ", -1)) {
            int qubit = gate.charAt(1) - '0';
            switch (gate.charAt(0)) {
                case 'h' -> builder.h(qubit);
                case 't' -> builder.t(qubit);
                default -> builder.cx(qubit, 1 - qubit);
            }
        }
        Circuit circuit = builder.build();
        Map<String, Double> expected = exact(circuit);
        for (Circuit form : List.of(MeasurementOnly.translate(circuit), OneWay.translate(circuit))) {
            Map<String, Double> found = exact(form);
            Stream.of("00", "01", "10", "11")
                    .forEach(key -> assertThat(found.getOrDefault(key, 0.0))
                            .isCloseTo(expected.getOrDefault(key, 0.0), within(1e-9)));
        }
    }

    @Test
    void anyonsObeyTheBraidRelationAndReachAnyGate() {
        Matrix first = Braids.crossing(1).matrix();
        Matrix second = Braids.crossing(2).matrix();
        assertThat(first.times(second)
                        .times(first)
                        .isCloseTo(second.times(first).times(second), 1e-12))
                .isTrue();
        assertThat(Collections.nCopies(10, first).stream()
                        .reduce(Matrix::times)
                        .orElseThrow()
                        .isCloseTo(Matrix.identity(1), 1e-12))
                .isTrue();
        for (Gate gate : List.of(GateType.T.gate(), GateType.U.gate(0.3, 1.1, -2))) {
            Matrix braid = Braids.compile(gate, 1e-4).word().stream()
                    .map(Gate::matrix)
                    .reduce(Matrix.identity(1), (earlier, later) -> later.times(earlier));
            assertThat(braid.distance(gate.matrix())).isLessThan(1e-4);
        }
    }

    @Test
    void hadamardTestsGiveTheJonesPolynomial() {
        Runner runner = Runner.on(SIMULATOR).seed(3);
        Complex trefoil = Braids.jones(runner, 4_000_000, 1, 2, 1, 2);
        assertThat(trefoil.re()).isCloseTo(-0.809017, within(0.005));
        assertThat(Math.abs(trefoil.im())).isCloseTo(1.314328, within(0.005));
        assertThat(Braids.jones(runner, 4_000_000, -1, -2, -1, -2)
                        .minus(trefoil.conjugate())
                        .abs())
                .isLessThan(0.01);
        assertThat(Braids.jones(runner, 4_000_000, 1, -2, 1, -2)
                        .minus(new Complex(1 - Math.sqrt(5), 0))
                        .abs())
                .isLessThan(0.005);
        assertThat(Braids.jones(runner, 4_000_000, 1, 2).minus(Complex.ONE).abs())
                .isLessThan(0.005);
    }

    @Test
    void photonsFollowPermanents() {
        assertThat(BosonSampling.distribution(SIMULATOR, BosonSampling.fourier(2), 2))
                .containsOnlyKeys("02", "20");
        assertThat(BosonSampling.distribution(SIMULATOR, BosonSampling.fourier(3), 3))
                .containsOnlyKeys("111", "300", "030", "003");
        Matrix any = Circuit.builder(2)
                .u(1, 2, 3, 0)
                .cx(0, 1)
                .u(0.4, 0.2, 1, 1)
                .cx(1, 0)
                .ry(0.7, 1)
                .build()
                .matrix();
        assertThat(BosonSampling.distribution(SIMULATOR, any, 4))
                .hasSize(35)
                .allSatisfy(
                        (photons, p) -> assertThat(p).isCloseTo(BosonSampling.predicted(any, photons), within(1e-9)));
    }

    /** A function of fewer bits is one of four that ignores some. */
    @Test
    void theMeasuresOfEveryFunctionOfFourBitsAreRelated() {
        assertThat(IntStream.range(0, 1 << 16)
                        .mapToObj(table -> QueryComplexity.measures(table, 4))
                        .distinct())
                .hasSizeGreaterThan(10)
                .allSatisfy(m -> {
                    int c = Math.max(m.c0(), m.c1());
                    assertThat(List.of(m.s(), m.bs(), c, m.d())).isSorted();
                    assertThat(c).isLessThanOrEqualTo(m.s() * m.bs());
                    assertThat(m.d()).isLessThanOrEqualTo(m.c1() * m.bs());
                });
        for (int n = 1; n <= 4; n++) {
            assertThat(QueryComplexity.measures((1 << (1 << n)) - 2, n))
                    .isEqualTo(new QueryComplexity.Measures(n, n, n, 1, n));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void eachQueryAddsTwoToTheDegree(int queries) {
        double[] accepts = QueryComplexity.acceptance(SIMULATOR, query -> {
            Random random = new Random(5);
            CircuitBuilder circuit = Circuit.builder(3, 1);
            for (int round = 0; round <= queries; round++) {
                for (int i = 0; i < 9; i++) {
                    circuit.u(3 * random.nextDouble(), random.nextDouble(), 1, i % 3)
                            .cx(i % 3, (i + 1) % 3);
                }
                circuit.apply(round < queries ? query : GateType.SWAP.gate(), 0, 1);
            }
            return circuit.measure(2, 0).build();
        });
        assertThat(QueryComplexity.degree(accepts)).isEqualTo(2 * queries);
    }

    @Test
    void aTubeKeepsTheAssignmentsThatSatisfy() {
        assertThat(TestTube.satisfy(2, List.of(List.of(1, 2), List.of(-1, -2))).strands())
                .containsExactlyInAnyOrder("01", "10");
        assertThat(TestTube.satisfy(1, List.of(List.of(1), List.of(-1))).detect())
                .isFalse();
    }
}
