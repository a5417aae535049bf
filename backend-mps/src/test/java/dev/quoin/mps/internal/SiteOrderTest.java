package dev.quoin.mps.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.circuit.Circuit;
import dev.quoin.mps.MatrixProductState;
import dev.quoin.reference.WideCircuits;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SiteOrderTest {
    private static int longest(int qubits, List<BondProfile.Link> links) {
        SiteOrder order = SiteOrder.choose(qubits, links);
        return links.stream()
                .mapToInt(link -> Math.abs(order.site(link.first()) - order.site(link.second())))
                .max()
                .orElseThrow();
    }

    private static List<BondProfile.Link> scrambled(int links) {
        return IntStream.range(0, links)
                .mapToObj(k -> new BondProfile.Link((37 * k + 5) % 100, (37 * k + 42) % 100, 2))
                .toList();
    }

    @Test
    void aLineIsFoundWhateverItsNumbering() {
        assertThat(longest(100, scrambled(99))).isEqualTo(1);
    }

    @Test
    void aLadderIsCrossedRungByRung() {
        InstructionList ladder = InstructionList.forPureStates(WideCircuits.kickedIsing(2, 30, 2, 0.3));

        assertThat(longest(60, new Rehearsal(ladder).links())).isEqualTo(2);
    }

    @Test
    void theBoundOfAShallowLineIsWhatItsStateTakes() {
        Circuit line = WideCircuits.kickedIsing(1, 30, 3, 0.3);
        InstructionList program = InstructionList.forPureStates(line);

        BondProfile bound =
                BondProfile.bound(new Rehearsal(program).links(), SiteOrder.forProgram(program), Truncation.ROUNDING);

        assertThat(bound.bytes()).isEqualTo((double) MatrixProductState.of(line).bytes());
    }
}
