package dev.quoin.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChartTest {
    @Test
    void namesStayTextAndEachPointIsDrawn() throws Exception {
        String svg = Chart.of("<a> & b", "x", "</text>")
                .points("measured", List.of(new DataPoint(1, 2, 0.1), new DataPoint(3, 1, 0)))
                .curve("wild", x -> 1 / (x - 2) + Math.sqrt(x - 1.5))
                .svg();
        org.w3c.dom.Document document = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
        assertThat(document.getDocumentElement().getTextContent()).contains("<a> & b", "</text>");
        assertThat(document.getElementsByTagName("circle").getLength()).isEqualTo(3);
        assertThat(svg).doesNotContain("NaN", "Infinity");
        assertThatThrownBy(() -> new DataPoint(0, Double.NaN, 0)).hasMessageContaining("finite");
    }
}
