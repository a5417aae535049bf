package dev.quoin.verify.internal;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.reference.Programs;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.List;
import org.junit.jupiter.api.Test;

class BranchEquivalenceTest {
    private static final String MIDDLE = "c[0] = measure q[0]; h q[0];";

    private static String verify(int size, String first, String second, double epsilon) {
        return Verifier.verify(parse(size, first), parse(size, second), epsilon).toString();
    }

    @Test
    void aDifferenceIsShownInTheOutcomesIfItIsThereAndOtherwiseInTheStates() {
        assertThat(verify(2, MIDDLE, MIDDLE + "h q[0]; h q[0];", 1e-12)).startsWith("equal (random states)");
        assertThat(verify(2, MIDDLE, MIDDLE + "x q[0]; z q[0];", 1e-9))
                .isEqualTo(
                        "different (random states): from a random input, the states that go with their outcomes are at least 1.00 apart in all");
        String cleared = "c[0] = measure q[0]; reset q[0];";
        assertThat(verify(
                        2,
                        cleared + "c[0] = measure q[0];",
                        cleared + "ry(pi / 3) q[0]; c[0] = measure q[0]; c[1] = c[0]; ",
                        1e-9))
                .matches(
                        "different .* their distributions are 0.250 apart in all, and outcome (00 has probability [01]\\.\\d+|11 has probability 0.0) in the first and 0.[27]\\d+ in the second");
    }

    @Test
    void aRareInputIsFoundThroughTheChoiMatrices() {
        String rare = "ctrl(3) @ negctrl @ ry(0.2) q[0], q[1], q[2], q[3], q[4];";
        String all = "c = measure q; h q[0];";
        String cleared = "c[4] = measure q[4]; reset q[4];";
        double flip = Math.pow(Math.sin(0.1), 2);
        assertThat(verify(5, cleared + all, cleared + rare + all, 0.9 * flip))
                .startsWith(
                        "different (random states): from the worst input found, their distributions are 0.00997 apart");
    }

    @Test
    void aSmallDistanceIsBoundedForEveryInputOrLeftUndecided() {
        assertThat(verify(1, MIDDLE, MIDDLE + "rz(0.02) q[0];", 0.011))
                .isEqualTo("equal (dense matrix): their outcomes and states are at most 0.0100 apart in all");
        assertThat(verify(1, MIDDLE, MIDDLE + "rz(0.0002) q[0];", 0.021))
                .isEqualTo("equal (random states): their outcomes and states are 0.000100 apart in all");
        assertThat(verify(1, MIDDLE, MIDDLE + "rz(0.0002) q[0];", 0.019)).startsWith("equal (dense matrix)");
        String wide = MIDDLE + "h q;";
        assertThat(verify(8, wide + "h q[0];", wide + "h q[0]; rz(0.02) q[0];", 0.011))
                .startsWith("undecided (random states): they are 0.0100 apart on the inputs tried");
        assertThat(verify(21, wide, wide + "x q[1];", 1e-9))
                .startsWith("undecided (structure): they have too many qubits");
    }

    @Test
    void theAllZeroInputIsAlwaysTried() {
        String all = "c[0] = measure q[0]; h q[0];";
        assertThat(verify(6, all, "negctrl(5) @ x q[1], q[2], q[3], q[4], q[5], q[0];" + all, 0.9))
                .startsWith("different (random states): from the all-zero input");
    }

    @Test
    void aMeasuredQubitMayEndOnAnotherWire() {
        String start = "c[2] = measure q[2]; h q[2]; c[0] = measure q[0]; c[1] = measure q[1];";
        assertThat(verify(3, start, start + "swap q[0], q[1];", 1e-9)).startsWith("equal");
        assertThat(verify(3, start, start + "swap q[0], q[2]; swap q[0], q[1]; swap q[1], q[2];", 1e-9))
                .startsWith("equal");
        assertThat(verify(3, start, start + "cx q[0], q[1];", 1e-9)).startsWith("different");
    }

    @Test
    void aLoopThatCannotEndIsNamed() {
        Circuit stuck = Circuit.builder(1, 1)
                .measure(0, 0)
                .whileLoop(Expr.bits(0).or(Expr.bits(0).not()), 1, body -> body.h(0))
                .build();
        assertThat(Verifier.verify(parse(1, MIDDLE), stuck).detail())
                .contains("reaching a loop's limit has probability 0.0 in the first");
    }

    @Test
    void withNoLayoutOnlyTheOutcomesFromZeroCanTell() {
        Circuit logical = parse(2, "x q[0]; c = measure q;");
        assertThat(Verifier.verify(logical, Programs.physical(2, "x $0; x $1; c[0] = measure $0; c[1] = measure $1;"))
                        .toString())
                .startsWith("different (random states): from the all-zero input, their distributions are 1.00 apart");
        assertThat(Verifier.verify(Programs.physical(2, "x $0; z $1; c[0] = measure $0; c[1] = measure $1;"), logical)
                        .toString())
                .contains("undecided", "states no layout");
        assertThat(Verifier.verify(logical, Programs.physical(1, "x $0; c[0] = measure $0; z $1;"))
                        .answer())
                .isEqualTo(Verdict.Answer.UNDECIDED);
        assertThat(Verifier.verify(logical, parse(3, "x q[0]; c = measure q;")))
                .hasToString("different (structure): an outcome of the first has 2 bit(s), and of the second 3");
    }

    @Test
    void aBarrierOrADelayInsideABodyDoesNothing() {
        for (String idle : List.of("barrier q;", "delay[1ns] q[0];")) {
            assertThat(verify(1, MIDDLE, MIDDLE + "if (c[0]) {" + idle + "}", 1e-9))
                    .startsWith("equal");
            assertThat(verify(1, MIDDLE + "if (c[0]) reset q;", MIDDLE + "if (c[0]) {" + idle + "}", 1e-9))
                    .startsWith("different");
        }
    }
}
