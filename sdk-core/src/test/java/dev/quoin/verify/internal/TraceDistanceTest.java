package dev.quoin.verify.internal;

import static dev.quoin.reference.Programs.parse;
import static dev.quoin.verify.internal.EnsembleTest.fromZero;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.internal.math.Dense;
import dev.quoin.noise.Channels;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TraceDistanceTest {
    private static TraceDistance between(Circuit first, Circuit second) {
        return new TraceDistance(fromZero(first), fromZero(second), 0, new WorkLimit());
    }

    private static void assertIs(TraceDistance distance, double expected) {
        assertThat(distance.atLeast()).isCloseTo(expected, within(1e-12));
        assertThat(distance.atMost()).isCloseTo(expected, within(1e-12));
    }

    @Test
    void outcomesAndStatesBothCount() {
        String measure = "c[0] = measure q[0];";
        assertIs(between(parse(2, measure), parse(2, "ry(0.6) q[0];" + measure)), Math.pow(Math.sin(0.3), 2));
        assertIs(between(parse(2, "sx q[1];" + measure), parse(2, "sx q[1]; rz(0.6) q[1];" + measure)), Math.sin(0.3));
        assertIs(between(parse(2, measure), parse(2, "x q[1];" + measure)), 1);
        Circuit plus = Circuit.builder(2, 1).h(1).t(1).measure(0, 0).build();
        assertIs(
                between(
                        plus,
                        plus.toBuilder().noise(Channels.depolarizing(0.3, 1), 1).build()),
                0.2);
    }

    @Test
    void whatWasDroppedWidensTheBoundsBothWays() {
        Ensemble first = fromZero(parse(1, "c = measure q;"));
        Ensemble second = fromZero(parse(1, "h q; c = measure q;"));
        first.dropped = 0.01;
        second.dropped = 0.02;
        TraceDistance distance = new TraceDistance(first, second, 0, new WorkLimit());
        assertThat(new double[] {distance.atLeast(), distance.atMost()})
                .containsExactly(new double[] {0.47, 0.53}, within(1e-12));
    }

    @Test
    void aDifferenceOfHighRankIsBoundedByItsFrobeniusNorm() {
        CircuitBuilder mixed = Circuit.builder(9, 1).measure(8, 0);
        CircuitBuilder pure = Circuit.builder(9, 1).measure(8, 0);
        IntStream.range(0, 8).forEach(qubit -> {
            mixed.h(qubit).noise(Channels.phaseFlip(0.5), qubit);
            pure.h(qubit);
        });
        TraceDistance distance = between(mixed.build(), pure.build());
        double frobenius = Math.sqrt(1 - 1.0 / 256);
        assertThat(new double[] {distance.atLeast(), distance.atMost()})
                .containsExactly(new double[] {frobenius / 2, frobenius * 8}, within(1e-9));
    }

    @Test
    void choiMatricesBoundEveryInputAndShowTheWorst() {
        // The second circuit flips its outcome with probability sin²(0.3), on the input |+i⟩ alone.
        double[] entangled = Vectors.normalised(Dense.identity(4));
        Circuit first = parse(2, "sx q[1]; c[0] = measure q[0]; c[1] = measure q[1]; reset q[0]; c[0] = measure q[0];");
        Circuit second = parse(
                2,
                "sx q[1]; c[0] = measure q[0]; c[1] = measure q[1]; reset q[0]; negctrl @ ry(0.6) q[1], q[0]; c[0] = measure q[0];");
        TraceDistance distance = new TraceDistance(
                EnsembleTest.run(first, 2, entangled), EnsembleTest.run(second, 2, entangled), 2, new WorkLimit());
        double flip = Math.pow(Math.sin(0.3), 2);
        assertIs(distance, flip / 2);
        assertThat(distance.forEveryInput()).isCloseTo(flip, within(1e-12));
        double[] worst = distance.worstInput();
        assertIs(
                new TraceDistance(
                        EnsembleTest.run(first, 0, worst), EnsembleTest.run(second, 0, worst), 0, new WorkLimit()),
                flip);
    }
}
