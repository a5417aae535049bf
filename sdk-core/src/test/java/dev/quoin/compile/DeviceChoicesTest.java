package dev.quoin.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.internal.device.DeviceFit;
import dev.quoin.reference.Programs;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Targets;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class DeviceChoicesTest {
    private static final Compiler GRID = Compiler.to(Targets.grid(3, 3).build());
    private static final Circuit TANGLE = new RandomCircuits(1).of(6, 30, GateType.CX, GateType.RY);
    private static final Target TIMED = Targets.grid(1, 3)
            .duration(GateType.X, 10e-9)
            .duration(GateType.SX, 10e-9)
            .duration(GateType.CZ, 50e-9)
            .measurementDuration(1e-6)
            .dt(1e-9)
            .build();

    private static Circuit equal(Compiler compiler, Circuit circuit) {
        Circuit compiled = compiler.compile(circuit).circuit();
        assertThat(Verifier.verify(circuit, compiled).answer()).isEqualTo(Verdict.Answer.EQUAL);
        return compiled;
    }

    @Test
    void aLayoutQubitsToAvoidAndASeedAreObeyed() {
        List<Integer> places = List.of(8, 0, 2, 6, 1, 3);

        assertThat(equal(GRID.initialLayout(places), TANGLE)
                        .layout()
                        .orElseThrow()
                        .initial())
                .isEqualTo(places);
        assertThat(DeviceFit.used(equal(GRID.avoid(List.of(4, 5)), TANGLE))).doesNotContain(4, 5);
        assertThat(DeviceFit.used(equal(GRID.initialLayout(places).avoid(List.of(4)), TANGLE)))
                .doesNotContain(4);
        assertThat(equal(GRID.seed(3), TANGLE))
                .isEqualTo(equal(GRID.seed(3), TANGLE))
                .isNotEqualTo(equal(GRID.seed(4), TANGLE));
    }

    @Test
    void choicesThatCannotHoldAreRefused() {
        assertThatThrownBy(() -> GRID.initialLayout(List.of(1, 1))).hasMessageContaining("for itself");
        assertThatThrownBy(() -> GRID.initialLayout(List.of(9))).hasMessageContaining("[9]");
        assertThatThrownBy(() -> GRID.initialLayout(List.of(1)).compile(TANGLE))
                .hasMessageContaining("places 1 qubit(s), and the circuit has 6");
        assertThatThrownBy(() -> GRID.avoid(List.of(0, 1, 2, 3)).compile(TANGLE))
                .hasMessageContaining("only 5");
        assertThatThrownBy(() -> GRID.avoid(List.of(40)).compile(TANGLE)).hasMessageContaining("no such qubit");
        assertThatThrownBy(() -> GRID.avoid(List.of(2)).compile(Programs.physical(1, "x $2;")))
                .hasMessageContaining("$2, which is to be avoided");
        assertThatThrownBy(() -> Compiler.to(Basis.CX_H_T).asGiven()).hasMessageContaining("is for a device");
        assertThatThrownBy(() -> GRID.schedule(Scheduling.AS_LATE_AS_POSSIBLE).compile(TANGLE))
                .hasMessageContaining("no durations");
    }

    @Test
    void asGivenChecksAndChangesNothing() {
        Circuit twice = Programs.parse(2, "cz q[0], q[1]; cz q[0], q[1]; rz(0) q[0]; c = measure q;");

        assertThat(GRID.asGiven().compile(twice).circuit().operations()).isEqualTo(twice.operations());
        assertThat(GRID.asGiven()
                        .initialLayout(List.of(4, 7))
                        .compile(twice)
                        .circuit()
                        .operations()
                        .get(1)
                        .qubits())
                .containsExactly(4, 7);
        assertThatThrownBy(() -> GRID.asGiven().compile(Programs.physical(1, "cz $0, $2;")))
                .hasMessageContaining("no working link");
        assertThatThrownBy(() -> GRID.asGiven().compile(Programs.physical(1, "h $0;")))
                .hasMessageContaining("'h' is not among");
    }

    @Test
    void stagesCanBeRemovedReplacedAndAddedTo() {
        Pass mine = Pass.named("mine", (circuit, context) -> circuit);

        Compiler edited = GRID.remove(Stage.OPTIMIZE)
                .addAfter(Stage.LOWER, mine)
                .addBefore(Stage.ROUTE, mine)
                .replace(Stage.PREPARE, List.of())
                .optimization(0);

        assertThat(edited.passes())
                .extracting(Pass::name)
                .containsExactly(
                        "decompose", "mine", "mine", "route", "translate two-qubit gates", "translate one-qubit gates");
        assertThatThrownBy(() -> GRID.remove(Stage.TRANSLATE).compile(TANGLE)).hasMessageContaining("is not among");
        assertThatThrownBy(() -> GRID.passes(List.of(mine)).remove(Stage.ROUTE)).hasMessageContaining("no stages");
    }

    private static String scheduled(Scheduling when, String statements) {
        return Compiler.to(TIMED)
                .asGiven()
                .schedule(when)
                .compile(Programs.physical(3, statements))
                .circuit()
                .operations()
                .stream()
                .filter(operation -> operation.qubits().contains(2))
                .map(operation ->
                        operation instanceof Operation.Delay delay ? "" + (int) delay.duration() : operation.name())
                .collect(Collectors.joining(" "));
    }

    @Test
    void waitsGoAfterAGateOrBeforeIt() {
        String program = "x $0; cz $0, $1; x $2; cz $1, $2; sx $1; c[2] = measure $2; c[1] = measure $1;";
        String conditional = "x $0; c[0] = measure $0; if (c[0]) x $2; x $0; x $0; x $0; c[2] = measure $2;";

        assertThat(scheduled(Scheduling.AS_SOON_AS_POSSIBLE, program)).isEqualTo("x 50 cz 10 measure");
        assertThat(scheduled(Scheduling.AS_LATE_AS_POSSIBLE, program)).isEqualTo("50 x cz 10 measure");
        assertThat(scheduled(Scheduling.AS_SOON_AS_POSSIBLE, conditional)).isEqualTo("1010 if 20 measure");
        assertThat(scheduled(Scheduling.AS_LATE_AS_POSSIBLE, conditional)).isEqualTo("1030 if measure");
    }

    @Test
    void aWaitForABarrierComesBeforeIt() {
        String program = "x $0; x $0; x $2; barrier $0, $2; x $2; c[2] = measure $2;";
        assertThat(scheduled(Scheduling.AS_SOON_AS_POSSIBLE, program)).isEqualTo("x 10 barrier x measure");
        assertThat(scheduled(Scheduling.AS_LATE_AS_POSSIBLE, program)).isEqualTo("10 x barrier x measure");
    }

    @Test
    void theDurationAndTheSuccessFollowTheCalibration() {
        Target calibrated = TIMED.toBuilder()
                .linkError(0, 1, 0.1)
                .property(0, Target.Property.GATE_ERROR, 0.01)
                .property(1, Target.Property.READOUT_ERROR, 0.2)
                .property(1, Target.Property.T1, 1e-7)
                .property(1, Target.Property.T2, 1e-7)
                .build();
        Circuit circuit = Programs.physical(1, "x $0; rz(1) $0; cz $0, $1; x $0; c[0] = measure $1;");

        Compilation compiled = Compiler.to(calibrated).asGiven().compile(circuit);

        assertThat(compiled.duration().orElseThrow()).isCloseTo(1070e-9, within(1e-15));
        assertThat(compiled.estimatedSuccess().orElseThrow())
                .isCloseTo(0.99 * 0.99 * 0.9 * 0.8 * (1 + Math.exp(-0.1)) / 2, within(1e-12));
        assertThat(GRID.compile(circuit).duration()).isEmpty();
        assertThat(GRID.compile(circuit).estimatedSuccess()).isEmpty();
    }

    @Test
    void gapsDeadQubitsWideRegistersAndIslandsAreAllowedFor() {
        Target gaps = Target.builder(List.of(0, 2, 5))
                .gates("cz", "rz", "sx", "x")
                .link(0, 2)
                .link(2, 5)
                .property(5, Target.Property.GATE_ERROR, 1)
                .build();
        Target islands = Target.builder(7)
                .gates("cz", "rz", "sx", "x")
                .link(0, 1)
                .link(1, 2)
                .link(2, 3)
                .link(4, 5)
                .link(5, 6)
                .build();

        Compilation onGaps = Compiler.to(gaps).compile(Programs.physical(1, "x $0; barrier; x $5;"));
        Compilation wide = Compiler.to(gaps)
                .compile(Circuit.builder(12).x(3).barrier().cx(3, 11).build());

        assertThat(onGaps.warnings()).singleElement().asString().contains("$5", "dead");
        assertThat(Reference.distribution(onGaps.measured())).containsOnlyKeys("100001");
        assertThat(DeviceFit.used(onGaps.measured())).containsExactly(0, 2, 5);
        assertThat(DeviceFit.used(wide.measured())).contains(0, 2).isSubsetOf(0, 2, 5);
        assertThat(wide.warnings()).isEmpty();
        equal(Compiler.to(gaps), Circuit.builder(8).ry(1, 3).cx(3, 7).build());
        equal(
                Compiler.to(islands),
                Circuit.builder(7)
                        .ry(1, 0)
                        .cx(0, 1)
                        .ry(1, 1)
                        .cx(1, 2)
                        .ry(1, 2)
                        .cx(2, 0)
                        .cx(3, 4)
                        .cx(5, 6)
                        .build());
    }
}
