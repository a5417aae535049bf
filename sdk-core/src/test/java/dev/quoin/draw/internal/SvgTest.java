package dev.quoin.draw.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SvgTest {
    @Test
    void textIsEscaped() {
        Svg svg = new Svg();
        svg.text(1, 2, "start", 10, "<a & b>");
        assertThat(svg.document(5, 5)).contains("&lt;a &amp; b&gt;");
    }
}
