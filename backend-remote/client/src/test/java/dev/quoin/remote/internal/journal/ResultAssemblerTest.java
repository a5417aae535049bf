package dev.quoin.remote.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.remote.FakeProvider;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.Readout.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ResultAssemblerTest {
    private final FakeProvider provider = new FakeProvider();
    private final Request request =
            Request.of(Circuit.builder(2).build()).shots(200).seed(1);

    private static Readout readout(Kind kind, double... weights) {
        return new Readout(
                kind,
                IntStream.range(0, weights.length).mapToObj(BigInteger::valueOf).toList(),
                Arrays.stream(weights).boxed().toList());
    }

    /** The result when the first parts have given these. */
    private Result result(Request asked, Readout... readouts) {
        JournalRecord record = provider.plan(asked);
        List<Part> parts = new ArrayList<>(record.parts());
        IntStream.range(0, readouts.length)
                .forEach(i -> parts.set(i, parts.get(i).with(List.of(readouts[i]), Map.of())));
        return ResultAssembler.of(record.with(JournalRecord.VERSION, parts), 0).build();
    }

    @Test
    void countsAddUpOverPartsAndTheirOrderIsDrawn() {
        Result result = result(request.samples(), readout(Kind.COUNTS, 60, 40, 0), readout(Kind.COUNTS, 0, 70, 0, 30));
        assertThat(result.counts().asMap()).isEqualTo(Map.of("00", 60L, "01", 110L, "11", 30L));
        assertThat(result.samples().subList(0, 60)).contains("00", "01", "11");
        assertThat(result.isFromProbabilities()).isFalse();
    }

    @Test
    void frequenciesOfRealShotsGiveThoseBackAndOtherProbabilitiesAreDrawnFrom() {
        Result real =
                result(request, readout(Kind.PROBABILITIES, 0.5, 1.50001), readout(Kind.PROBABILITIES, 0.35, 0.65));
        assertThat(real.counts().asMap()).isEqualTo(Map.of("00", 60L, "01", 140L));
        assertThat(real.probabilities().get("00")).isCloseTo(0.3, within(1e-5));
        assertThat(real.isFromProbabilities()).isTrue();
        for (Readout other : List.of(readout(Kind.DISTRIBUTION, 0.3, 0.7), readout(Kind.PROBABILITIES, 0.301, 0.699))) {
            Set<Long> zeros = LongStream.range(0, 5)
                    .mapToObj(seed -> result(request.seed(seed), other, other).counts())
                    .peek(counts -> assertThat(counts.shots()).isEqualTo(200))
                    .map(counts -> counts.get("00"))
                    .collect(Collectors.toSet());
            assertThat(zeros).hasSizeGreaterThan(1).allMatch(count -> Math.abs(count - 60) < 30);
        }
    }

    @Test
    void anObservableNeedsAllItsBasesAndIsExactOnlyFromADistribution() {
        Request observing = request.shots(100).observable(PauliSum.parse("Z0 + 2 X0 + 4"));
        Readout shots = readout(Kind.COUNTS, 75, 25);
        assertThat(result(observing, shots, shots).expectations()).isEmpty();
        Result counted = result(observing, shots, shots, shots);
        assertThat(counted.expectation()).isCloseTo(5.5, within(1e-12));
        assertThat(counted.standardError()).isCloseTo(Math.sqrt(5 * (75 + 4) / 9900.0), within(1e-12));
        Readout exact = readout(Kind.DISTRIBUTION, 0.75, 0.25);
        assertThat(result(observing, exact, exact, exact).standardError()).isZero();
        assertThat(result(observing, exact, exact, exact).expectation()).isCloseTo(5.5, within(1e-12));
        assertThat(result(observing.estimateFromShots(), exact, exact, exact).standardError())
                .isPositive();
        assertThat(result(observing.estimateFromShots(), exact, exact, exact).expectation())
                .isNotEqualTo(5.5)
                .isCloseTo(5.5, within(1.0));
    }

    @Test
    void eachBasisDrawsShotsOfItsOwnWhereverItsRequestStandsInABatch() {
        Request observing = request.shots(100).observable(PauliSum.parse("Z0 + X0"));
        Readout even = readout(Kind.DISTRIBUTION, 0.25, 0.25, 0.25, 0.25);
        JournalRecord planned = provider.plan(observing, observing);
        JournalRecord record = planned.with(
                JournalRecord.VERSION,
                planned.parts().stream()
                        .map(part -> part.with(List.of(even), Map.of()))
                        .toList());

        List<Map<String, Long>> drawn = IntStream.range(0, 6)
                .mapToObj(experiment -> new OutcomeTotals(record, experiment).counts())
                .toList();

        assertThat(drawn.subList(0, 3)).doesNotHaveDuplicates().isEqualTo(drawn.subList(3, 6));
    }
}
