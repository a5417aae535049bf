package dev.quoin.compile.internal.optimize;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.compile.Target;
import dev.quoin.reference.Programs;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Targets;
import java.util.List;
import org.junit.jupiter.api.Test;

class SwapAbsorptionTest {
    private static final Target ANY = Target.builder(4).gates("cx", "u3").build();

    @Test
    void twoCxThatMakeASwapWithOneMoreBecomeOne() {
        Circuit circuit = parse(2, "x q[0]; cx q[0], q[1]; cx q[1], q[0];");
        Circuit absorbed = SwapAbsorption.run(circuit, ANY, 2);
        assertThat(absorbed.twoQubitCount()).isEqualTo(1);
        assertThat(absorbed.layout()).contains(new Layout(List.of(0, 1), List.of(1, 0)));
        assertThat(Reference.distribution(absorbed)).containsOnlyKeys("10");
        assertThat(SwapAbsorption.run(circuit, ANY, 1)).isEqualTo(circuit);
    }

    @Test
    void aSwapThatMakesItsBlockCheaperStaysInIt() {
        Circuit absorbed = SwapAbsorption.run(
                parse(4, "x q[0]; cx q[0], q[1]; cx q[1], q[0]; swap q[0], q[1]; swap q[2], q[3];"), ANY, 2);
        assertThat(absorbed.twoQubitCount()).isEqualTo(1);
        assertThat(absorbed.layout().orElseThrow().last()).containsExactly(0, 1, 3, 2);
        assertThat(Reference.distribution(absorbed)).containsOnlyKeys("0001");
    }

    @Test
    void swapsThatMakeACircuitFitAndThoseOfPhysicalQubitsAreKept() {
        Circuit fits = parse(3, "cx q[0], q[1]; cx q[1], q[2]; swap q[0], q[1]; cx q[1], q[2];");
        assertThat(SwapAbsorption.run(fits, Targets.line(3).build(), 1)).isEqualTo(fits);
        assertThat(SwapAbsorption.run(fits, ANY, 1).twoQubitCount()).isEqualTo(3);
        Circuit physical = Programs.physical(1, "swap $0, $1;");
        assertThat(SwapAbsorption.run(physical, ANY, 2)).isEqualTo(physical);
    }
}
