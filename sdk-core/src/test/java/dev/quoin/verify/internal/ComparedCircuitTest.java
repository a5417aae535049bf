package dev.quoin.verify.internal;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Layout;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Programs;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComparedCircuitTest {
    @Test
    void itKnowsWhichQubitsAreMeasuredChangedOrMoved() {
        ComparedCircuit circuit = ComparedCircuit.withSwapsAbsorbed(
                parse(5, "reset q; h q[0]; barrier q; delay[1ns] q[4]; c[1] = measure q[1]; swap q[2], q[3];"));
        assertThat(IntStream.range(0, 5).filter(circuit::uses)).containsExactly(0, 1, 2, 3);
        assertThat(IntStream.range(0, 5).filter(circuit::changes)).containsExactly(0, 2, 3);
        assertThat(circuit.outputs).containsExactly(0, 1, 3, 2, 4);
        assertThat(circuit.isUnitary()).isTrue();
        assertThat(ComparedCircuit.of(parse(2, "c[0] = measure q[0]; swap q[0], q[1];"))
                        .isUnitary())
                .isFalse();
        assertThat(ComparedCircuit.of(parse(2, "c[0] = measure q[0]; c[1] = c[0];"))
                        .isUnitary())
                .isFalse();
        assertThat(ComparedCircuit.of(Circuit.builder(1, 2)
                                .rx(Expr.bits(1), 0)
                                .measure(0, 0)
                                .build())
                        .isUnitary())
                .isFalse();
    }

    @Test
    void outputsAreRenamedSoThatEachBitMeasuresTheSameQubit() {
        ComparedCircuit wanted = ComparedCircuit.of(parse(3, "c[0] = measure q[0]; c[1] = measure q[1];"));
        ComparedCircuit moved = ComparedCircuit.of(parse(3, "c[0] = measure q[2]; c[1] = measure q[0];"));
        assertThat(moved.alignWith(wanted)).isTrue();
        assertThat(moved.outputs).containsExactly(2, 0, 1);
        for (String other : List.of(
                "c = measure q;",
                "c[0] = measure q[0];",
                "c[0] = measure q[1]; c[1] = measure q[1];",
                "c[0] = measure q[1]; c[1] = measure q[2]; c[2] = measure q[0];")) {
            ComparedCircuit unfit = ComparedCircuit.of(parse(3, other));
            assertThat(unfit.alignWith(wanted)).as(other).isFalse();
            assertThat(unfit.outputs).containsExactly(0, 1, 2);
        }
    }

    @Test
    void extraQubitsAreLookedForByNameByPlaceAndByUse() {
        Circuit narrow = Qasm.parse("OPENQASM 3; qubit[2] b; bit[2] c = measure b;");
        Circuit wide = Qasm.parse(
                "OPENQASM 3; include \"stdgates.inc\"; qubit[2] a; qubit[3] b; bit[2] c; id a[0]; c[0] = measure a[1]; c[1] = measure b[2];");
        assertThat(ExtraQubits.choices(wide, narrow))
                .map(choice -> choice.layout().orElseThrow().initial())
                .containsExactly(List.of(2, 3), List.of(0, 1), List.of(1, 4));
        assertThat(Verifier.verify(narrow, wide).answer()).isEqualTo(Verdict.Answer.EQUAL);
        assertThat(Verifier.verify(wide, narrow).answer()).isEqualTo(Verdict.Answer.EQUAL);
        assertThat(ExtraQubits.choices(wide, narrow.withOperations(List.of()))).hasSize(2);
        assertThat(ExtraQubits.choices(
                        wide.toBuilder()
                                .layout(new Layout(List.of(4, 3, 0), List.of(0, 3, 4)))
                                .build(),
                        narrow))
                .map(choice -> choice.layout().orElseThrow())
                .containsExactly(new Layout(List.of(4, 3), List.of(0, 3)));
    }

    @Test
    void aSwapAfterAMeasurementIsAbsorbedOnlyToShowEquality() {
        assertThat(Verifier.verify(
                                parse(2, "t q[0]; c[0] = measure q[0]; swap q[0], q[1];"),
                                parse(2, "t q[0]; c[0] = measure q[0];"))
                        .toString())
                .startsWith("equal (dense matrix)");
        assertThat(Verifier.verify(
                                parse(2, "t q[0]; c[0] = measure q[0]; swap q[0], q[1];"),
                                parse(2, "c[0] = measure q[0];"))
                        .toString())
                .startsWith("equal (random states)");
        assertThat(Verifier.verify(parse(1, "t q;"), parse(1, "t q;")))
                .hasToString("equal (structure): they have the same operations");
        assertThatThrownBy(() -> Verifier.verify(parse(1, ""), parse(1, ""), 0)).hasMessageContaining("positive");
    }

    @Test
    void qubitsThatNothingTouchesAreLeftOutHoweverManyTheyAre() {
        assertThat(Verifier.verify(parse(60, "t q[50]; t q[50];"), parse(60, "s q[50];"))
                        .toString())
                .startsWith("equal (dense matrix)");
        String start = "c[0] = measure q[7]; h q[7];";
        assertThat(Verifier.verify(parse(60, start), parse(60, start + "t q[9];"))
                        .answer())
                .isEqualTo(Verdict.Answer.DIFFERENT);
    }

    @Test
    void aDifferenceStandsIfThePhysicalCircuitStatesItsLayout() {
        Circuit placed = Programs.physical(1, "z $0; c[0] = measure $0;").toBuilder()
                .layout(Layout.identity(1))
                .build();
        Circuit logical = parse(1, "c = measure q;");
        assertThat(List.of(
                        Verifier.verify(placed, logical).answer(),
                        Verifier.verify(logical, placed).answer()))
                .containsOnly(Verdict.Answer.DIFFERENT);
    }
}
