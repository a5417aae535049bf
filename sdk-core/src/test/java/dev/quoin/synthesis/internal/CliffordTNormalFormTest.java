package dev.quoin.synthesis.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CliffordTNormalFormTest {
    private static List<Gate> word(String names) {
        return Arrays.stream(names.split(" ", -1))
                .<Gate>map(name -> GateType.named(name).orElseThrow().gate())
                .toList();
    }

    @Test
    void tGatesThatCanMeetAreJoined() {
        CliffordTNormalForm form = CliffordTNormalForm.of(word("h s t x")).orElseThrow();
        assertThat(form.rewrite(word("t h h t"))).isEqualTo(word("s"));
        assertThat(form.rewrite(word("t x t"))).isEqualTo(word("x"));
        assertThat(form.rewrite(word("t h t"))).isEqualTo(word("t h t"));
        assertThat(CliffordTNormalForm.of(word("h t")).orElseThrow().rewrite(word("s")))
                .isEqualTo(word("t t"));
    }

    @Test
    void aBasisThatDoesNotMakeCliffordTHasNone() {
        assertThat(CliffordTNormalForm.of(word("h s"))).isEmpty();
        assertThat(CliffordTNormalForm.of(word("x t"))).isEmpty();
    }
}
