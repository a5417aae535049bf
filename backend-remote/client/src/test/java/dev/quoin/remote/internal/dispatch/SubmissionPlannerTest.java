package dev.quoin.remote.internal.dispatch;

import static dev.quoin.remote.FakeProvider.shots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Note;
import dev.quoin.backend.Quote;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.noise.NoiseModel;
import dev.quoin.remote.FakeProvider;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.spi.Device;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SubmissionPlannerTest {
    private final FakeProvider provider = new FakeProvider();

    private SubmissionPlanner plan(Request... requests) {
        return new SubmissionPlanner(
                "fake:chip",
                provider,
                provider.device("chip"),
                FakeProvider.NO_OPTIONS,
                List.of(requests),
                Instant.EPOCH);
    }

    private String packed(Device.Limits limits, long... shots) {
        provider.limits = limits;
        return plan(Arrays.stream(shots).mapToObj(FakeProvider::shots).toArray(Request[]::new))
                .record()
                .parts()
                .stream()
                .map(part -> part.payload().get("shots").toString())
                .collect(Collectors.joining());
    }

    @Test
    void shotsAreSplitEvenlyAndPackedUpToEachLimit() {
        assertThat(packed(new Device.Limits(1, 1, 100, 99, false), 100, 101, 202))
                .isEqualTo("[100][51][50][68][67][67]");
        assertThat(packed(new Device.Limits(1, 3, 100, 99, false), 60, 40, 1, 1, 1, 1))
                .isEqualTo("[60,40][1,1,1][1]");
        assertThat(packed(new Device.Limits(1, 9, 100, 4, false), 1, 2, 3)).isEqualTo("[1,2][3]");
        assertThat(packed(new Device.Limits(5, 9, 100, 99, true), 5, 6, 5)).isEqualTo("[5,5][6]");
    }

    @Test
    void eachBitIsTracedToTheQubitThatItMeasures() {
        Circuit circuit = Circuit.builder(3, 3).x(2).measure(2, 0).measure(0, 2).build();
        SubmissionPlanner plan = plan(
                shots(1),
                Request.of(circuit)
                        .seed(4)
                        .observable(PauliSum.parse("2 Z0 Z2 + X2 - 3"))
                        .shots(10));
        JournalRecord record = plan.record();
        assertThat(record.experiments())
                .containsExactly(
                        new JournalRecord.Experiment(0, List.of(0)),
                        new JournalRecord.Experiment(1, List.of(2, -1, 0)),
                        new JournalRecord.Experiment(1, List.of(0, 2)),
                        new JournalRecord.Experiment(1, List.of(2)));
        assertThat(record.requests().get(1))
                .isEqualTo(new JournalRecord.RequestRecord(
                        List.of(new JournalRecord.Bits("c", 3)),
                        1,
                        false,
                        List.of(List.of(
                                new JournalRecord.Term(2, 2, List.of(0, 1)),
                                new JournalRecord.Term(1, 3, List.of(0)),
                                new JournalRecord.Term(-3, -1, List.of()))),
                        4,
                        false,
                        null));
        assertThat(plan.runs())
                .map(run -> run.circuit().gateCounts().keySet())
                .containsExactly(Set.of("x"), Set.of("x"), Set.of("x"), Set.of("u3"));
        assertThat(plan.compilations()).containsOnlyKeys(0, 1);
        assertThat(record.parts().get(3).token()).isEqualTo("quoin-" + record.id() + "-003");
        assertThat(plan.estimate().orElseThrow().amount()).isCloseTo(0.31, within(1e-12));
        assertThat(plan(Request.of(circuit).observable(PauliSum.parse("Z0"))).runs().stream()
                        .mapToLong(run -> run.shots())
                        .sum())
                .isEqualTo(1024);
    }

    @Test
    void theUsersCompilerComesFirstAndItsErrorIsCarried() {
        Request rotation = Request.of(Circuit.builder(1).rx(0.3, 0).build()).shots(1);
        Compiler coarse = Compiler.to(Basis.CLIFFORD_T).epsilon(0.1);
        Compilation twice = plan(rotation.compiler(coarse)).compilations().get(0);
        assertThat(twice.errorBound())
                .isEqualTo(coarse.compile(rotation.circuit()).errorBound())
                .isGreaterThan(1e-3);
        Compiler own =
                Compiler.to(Target.builder(List.of(2)).name("mine").gates("u3").build());
        assertThat(plan(rotation.compiler(own)).compilations().get(0).target().name())
                .isEqualTo("mine");
    }

    @Test
    void whatADeviceCannotDoIsRefused() {
        provider.limits = new Device.Limits(5, 1, 100, 1000, false);
        Map<Request, String> refusals = Map.of(
                shots(9).probabilities(),
                "no exact probabilities",
                shots(9).noise(NoiseModel.NONE.readoutError(0.1, 0.1)),
                "noise of its own",
                shots(0),
                "asks for nothing",
                shots(100_000_001).samples(),
                "each shot can be kept",
                shots(4),
                "at least 5 shots",
                shots(100_001),
                "more than 1000 jobs",
                Request.of(Circuit.builder().build()),
                "no qubit to measure",
                Request.of(Circuit.builder(1).rx(Expr.parameter("a"), 0).build()),
                "no value was given",
                Request.of(Circuit.builder(1).x(0).reset(0).build()),
                "lacks; backend 'auto' has it",
                Request.of(Circuit.builder(4).build()),
                "use a larger device");
        refusals.forEach((request, cause) -> assertThatThrownBy(() -> plan(request))
                .isInstanceOf(UnsupportedRequestException.class)
                .hasMessageContaining(cause));
        assertThat(plan(shots(100_000)).record().parts()).hasSize(1000);
    }

    @Test
    void theGuardCountsOnlyWhatItLetsThrough() {
        Map.of(
                        "maxShots",
                        "300: 250 is used, and it needs 101",
                        "maxJobs",
                        "4: 3 is used, and it needs 2",
                        "maxCost",
                        "3: 2.5 is used, and it needs 1.01")
                .forEach((name, message) -> {
                    SpendingGuard guard =
                            new SpendingGuard("fake", provider.settings(Map.of(name, message.split(":", 2)[0])));
                    guard.charge(List.of(plan(shots(200)), plan(shots(50))));
                    assertThatThrownBy(() -> guard.charge(List.of(plan(shots(101)))))
                            .hasMessageContaining("'" + name + "' of " + message + " more");
                    guard.charge(List.of(plan(shots(50))));
                });
        assertThatThrownBy(() -> new SpendingGuard("fake", provider.settings(Map.of("maxCost", "-1"))))
                .hasMessageContaining("from 0 up");
        provider.searchable = false;
        assertThatThrownBy(() -> new SpendingGuard("fake", provider.settings(Map.of("maxCost", "9")))
                        .charge(List.of(plan(shots(1)))))
                .hasMessageContaining("gives no estimate");
    }

    @Test
    void circuitsAreRepeatedWhereThatMakesFewerJobsOfEqualShots() {
        assertThat(packed(new Device.Limits(1, 5000, 9999, 9999, true), 10, 20, 10))
                .isEqualTo("[10,10][20]");
        Note note = new Note("work", "part");
        assertThat(plan(shots(10).note(note), shots(20).note(note)).quote())
                .extracting(Quote::jobs, Quote::shots)
                .containsExactly(1L, 30L);
        assertThat(plan(shots(1000).note(note), shots(1001).note(note)).runs()).hasSize(2);
    }
}
