package dev.quoin.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void aNearNameIsSuggestedAndAFarOneIsNot() {
        List<String> names = List.of("measure", "barrier");
        assertThat(Spelling.suggest("maesure", names, "none")).isEqualTo("did you mean 'measure'?");
        assertThat(Spelling.suggest("Barier", names, "none")).isEqualTo("did you mean 'barrier'?");
        assertThat(Spelling.suggest("reset", names, "none")).isEqualTo("none");
    }

    @Test
    void typesetCharactersBecomePlainOnes() {
        assertThat(Spelling.plain("\u201Ca\u201D\u00A0\u2212\u2013\u2018\u2019\u200Bπ"))
                .isEqualTo("\"a\" --'' π");
        assertThat(Spelling.describe('x')).isEqualTo("'x'");
        assertThat(Spelling.describe(7)).isEqualTo("the character U+0007");
        assertThat(Spelling.describe(0xFFFD)).contains("not UTF-8");
    }

    @Test
    void digitsAreOrderedAsNumbers() {
        assertThat(NaturalOrder.sorted(List.of("t[10]", "t[2]", "a1", "a", "a01", "1")))
                .containsExactly("1", "a", "a01", "a1", "t[2]", "t[10]");
    }
}
