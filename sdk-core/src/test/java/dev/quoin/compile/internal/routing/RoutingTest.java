package dev.quoin.compile.internal.routing;

import static dev.quoin.reference.Programs.parse;
import static dev.quoin.reference.Programs.physical;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Passes;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.Calibration;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Targets;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoutingTest {
    private static final Target LINE = Targets.line(4).name("the line").build();

    private static Circuit route(Target target, Circuit circuit) {
        return Compiler.to(target)
                .passes(List.of(Passes.route()))
                .compile(circuit)
                .circuit();
    }

    private static int swaps(Circuit circuit) {
        return circuit.gateCounts().getOrDefault("swap", 0);
    }

    @Test
    void aTriangleOnALineTakesOneSwapThatTheLayoutRecords() {
        Circuit circuit =
                parse(3, "x q[0]; cx q[0], q[1]; h q[1]; cx q[1], q[2]; h q[2]; cx q[2], q[0]; c = measure q;");
        Circuit routed = route(LINE, circuit);
        assertThat(swaps(routed)).isEqualTo(1);
        assertThat(routed.isPhysical()).isTrue();
        Layout layout = routed.layout().orElseThrow();
        assertThat(routed.operations().get(0).qubits())
                .containsExactly(layout.initial().get(0));
        assertThat(routed.operations())
                .endsWith(IntStream.range(0, 3)
                        .mapToObj(k -> new Operation.Measure(layout.last().get(k), k))
                        .toArray(Operation[]::new));
        assertThat(Reference.gap(Reference.distribution(routed), Reference.distribution(circuit)))
                .isLessThan(1e-12);
    }

    @Test
    void physicalQubitsStartInPlaceAndMoveOnlyIfTheyMust() {
        Circuit near = physical(1, "cx $2, $1; c[0] = measure $1;");
        assertThat(route(LINE, near).operations()).isEqualTo(near.operations());
        assertThat(route(LINE, near).qubits()).isEqualTo(3);
        Circuit far = route(LINE, physical(1, "x $0; cx $0, $3; c[0] = measure $3;"));
        assertThat(swaps(far)).isEqualTo(2);
        assertThat(far.layout().orElseThrow().initial()).containsExactly(0, 1, 2, 3);
        assertThat(Reference.distribution(far)).containsOnlyKeys("1");
    }

    @Test
    void aSwapInsideABodyIsUndoneThereAndOneForAWholeBodyStaysOutside() {
        Circuit inside = route(LINE, physical(1, "c[0] = measure $3; if (c[0]) { x $1; cx $0, $2; }"));
        assertThat(swaps(inside)).isEqualTo(2);
        assertThat(inside.layout()).contains(Layout.identity(4));
        Circuit outside = route(LINE, physical(1, "c[0] = measure $3; if (c[0]) { cx $0, $2; }"));
        assertThat(outside.operations()).map(Operation::name).containsExactly("measure", "swap", "if");
        assertThat(swaps(outside)).isEqualTo(1);
    }

    @Test
    void routingAgainKeepsTrackOfTheUsersQubits() {
        Circuit once = route(
                Targets.line(3).build(),
                parse(3, "x q[0]; cx q[0], q[1]; h q[1]; cx q[1], q[2]; h q[2]; cx q[2], q[0];"));
        Circuit twice = route(Target.builder(3).link(0, 2).link(2, 1).build(), once);
        assertThat(twice.layout().orElseThrow().initial())
                .isEqualTo(once.layout().orElseThrow().initial());
        assertThat(Reference.gap(Reference.distribution(twice), Reference.distribution(once)))
                .isLessThan(1e-12);
    }

    @Test
    void theQuietestQubitsAreUsedAndIdleOnesGetWhatIsLeft() {
        Target target = LINE.toBuilder()
                .property(0, Target.Property.READOUT_ERROR, 1)
                .property(1, Target.Property.READOUT_ERROR, 0.2)
                .property(2, Target.Property.READOUT_ERROR, 0.1)
                .property(3, Target.Property.READOUT_ERROR, 0.01)
                .build();
        assertThat(route(target, parse(4, "x q[2]; barrier q;"))
                        .layout()
                        .orElseThrow()
                        .initial())
                .containsExactly(2, 1, 3, 0);
        Target links = LINE.toBuilder()
                .linkError(0, 1, 0.1)
                .linkError(1, 2, 0.1)
                .linkError(2, 3, 0.001)
                .build();
        assertThat(route(links, parse(2, "cx q[0], q[1];"))
                        .layout()
                        .orElseThrow()
                        .initial())
                .containsExactlyInAnyOrder(2, 3);
        assertThat(route(Target.builder(List.of(5, 9)).build(), parse(2, "cx q[0], q[1];"))
                        .layout()
                        .orElseThrow()
                        .initial())
                .containsExactly(5, 9);
    }

    @Test
    void aCircuitThatHasNoRoomIsRefusedWithTheReason() {
        assertThatThrownBy(() -> route(LINE, parse(5, "x q;")))
                .hasMessageStartingWith("the circuit has 5 qubits, and the line has 4");
        assertThatThrownBy(() -> route(LINE, physical(1, "x $4;"))).hasMessageContaining("physical qubit $4");
        Target broken =
                LINE.toBuilder().property(1, Target.Property.GATE_ERROR, 1).build();
        assertThatThrownBy(() -> route(broken, parse(4, "x q;"))).hasMessageContaining("only 3 of those");
        assertThat(route(broken, parse(3, "x q;")).layout().orElseThrow().initial())
                .containsExactlyInAnyOrder(0, 2, 3);
        assertThatThrownBy(() -> route(broken, parse(3, "cx q[0], q[1]; cx q[1], q[2];")))
                .hasMessageContaining("do not fit on any connected part");
        assertThatThrownBy(() -> route(broken, physical(1, "cx $0, $2;"))).hasMessageContaining("no working path");
    }

    @Test
    void aRingIsEmbeddedInARingAndNotInALine() {
        Circuit ring = parse(4, "cx q[0], q[2]; cx q[2], q[1]; cx q[1], q[3]; cx q[3], q[0];");
        assertThat(Routing.embeds(ring, LINE)).isFalse();
        assertThat(Routing.embeds(ring, LINE.toBuilder().link(3, 0).build())).isTrue();
        assertThat(swaps(route(LINE.toBuilder().link(3, 0).build(), ring))).isZero();
    }

    @Test
    void distancesFollowTheLightestPath() {
        CouplingGraph graph = new CouplingGraph(
                List.of(Map.of(1, 1.0, 2, 5.0), Map.of(0, 1.0, 2, 2.0), Map.of(0, 5.0, 1, 2.0), Map.of()),
                new double[4],
                List.of(3, 0, 1, 2),
                0);
        assertThat(graph.distances(0)).containsExactly(0, 1, 3, Float.POSITIVE_INFINITY);
        assertThat(graph.parts).map(Set::copyOf).containsExactly(Set.of(0, 1, 2), Set.of(3));
    }

    @Test
    void nothingMovesOnAnAllToAllTargetUnlessItsQubitsDiffer() {
        Circuit circuit = parse(3, "cx q[2], q[1]; c[0] = measure q[0]; x q[0];");
        assertThat(route(Target.builder(4).build(), circuit).layout()).contains(Layout.identity(3));
        assertThat(route(
                                Target.builder(4)
                                        .property(0, Target.Property.GATE_ERROR, 1)
                                        .build(),
                                circuit)
                        .layout()
                        .orElseThrow()
                        .initial())
                .containsExactlyInAnyOrder(1, 2, 3);
        assertThat(route(Target.builder(List.of(0, 1, 5)).build(), parse(3, "x q[0];"))
                        .layout()
                        .orElseThrow()
                        .initial())
                .containsExactly(0, 1, 5);
    }

    @Test
    void theRegisterHoldsTheQubitsThatOnlySwapsTouch() {
        Target star = Target.builder(6).link(0, 5).link(5, 1).build();
        Circuit routed =
                route(star, physical(1, "cx $0, $1; cx $1, $0; h $0; c[0] = measure $0; if (c[0]) { x $0; x $1; }"));
        assertThat(routed.qubits()).isEqualTo(6);
        assertThat(routed.operations().get(routed.operations().size() - 1).qubits())
                .containsExactlyInAnyOrderElementsOf(
                        routed.layout().orElseThrow().last());
    }

    @Test
    void aConditionWaitsForTheMeasurementThatItReads() {
        // The far gate holds the first measurement back, and the condition's own qubit is free all along.
        Circuit read = physical(2, "x $0; cx $0, $2; c[0] = measure $2; if (c[0]) x $3; x $2; c[1] = measure $3;");
        assertThat(Reference.distribution(route(LINE, read))).containsOnlyKeys("11");
        Circuit overwritten =
                physical(2, "x $0; cx $0, $2; if (c[0]) x $2; x $3; c[0] = measure $3; x $3; c[1] = measure $2;");
        assertThat(Reference.distribution(route(LINE, overwritten))).containsOnlyKeys("11");
    }

    @Test
    void gatesThatCommuteAreReorderedToSaveASwap() {
        for (String gate : List.of("cz", "rxx", "ryy")) {
            GateType type = GateType.named(gate).orElseThrow();
            CircuitBuilder builder = physical(1, "id $2;").toBuilder();
            List.of(new int[] {0, 2}, new int[] {0, 1}, new int[] {1, 2})
                    .forEach(pair -> builder.apply(type.angles() == 0 ? type.gate() : type.gate(0.3), pair));
            Circuit routed = route(Targets.line(3).build(), builder.build());
            assertThat(swaps(routed)).as(gate).isEqualTo(1);
            assertThat(Verifier.verify(builder.build(), routed).answer()).isEqualTo(Verdict.Answer.EQUAL);
        }
    }

    @Test
    void aSwapMergesWithTheGateBeforeIt() {
        Circuit circuit = physical(1, "cx $0, $1; h $0; h $1; cx $0, $2;");
        assertThat(Compiler.to(Targets.line(3).gates("cx", "u3").build())
                        .compile(circuit)
                        .circuit()
                        .twoQubitCount())
                .isEqualTo(3);
    }

    @Test
    void aLinksWeightGrowsWithItsErrorAndAQubitsCostWithItsOwn() {
        Target target = LINE.toBuilder()
                .linkError(0, 1, 0.02)
                .linkError(1, 2, 0.04)
                .property(0, Target.Property.GATE_ERROR, 0.001)
                .property(1, Target.Property.GATE_ERROR, 0.002)
                .property(0, Target.Property.READOUT_ERROR, 0.01)
                .property(3, Target.Property.READOUT_ERROR, 1)
                .build();
        CouplingGraph graph = Calibration.device(target, Set.of());
        assertThat(new double[] {graph.link(1, 0), graph.link(1, 2), graph.link(2, 3)})
                .containsExactly(new double[] {0.875, 1, 0}, within(1e-12));
        assertThat(Arrays.copyOf(graph.nodeCosts, 3))
                .containsExactly(new double[] {0.125, 0.1875, 0.1875}, within(1e-12));
        assertThat(graph.parts).containsExactly(List.of(0, 1, 2));
    }
}
