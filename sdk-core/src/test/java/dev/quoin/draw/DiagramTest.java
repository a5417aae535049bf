package dev.quoin.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.reference.Noises;
import dev.quoin.reference.RandomCircuits;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class DiagramTest {
    private static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void controlsMeasurementsAndConditionsLineUp() {
        Circuit circuit = Circuit.builder(3, 1)
                .h(0)
                .cx(0, 2)
                .measure(0, 0)
                .ifThen(Expr.bits(0), body -> body.rz(Math.PI / 4, 1))
                .build();
        assertThat(Diagram.of(circuit).text(80)).isEqualTo("""
                              c
                q[0] ──┤H├─●─┤M├───────────
                           │       if c
                q[1] ──────┼─────┤Rz(π/4)├─
                           │
                q[2] ──────⊕───────────────
                """);
    }

    @Property(tries = 40, seed = "81")
    void anyCircuitWrapsToItsWidthAndIsWellFormed(@ForAll long seed) throws Exception {
        Diagram diagram = Diagram.of(Noises.sprinkle(new RandomCircuits(seed).dynamic(4, 40), seed, false));
        assertThat(diagram.text(70).lines()).allMatch(line -> line.length() <= 70);
        assertThat(diagram.ascii(70).lines()).allMatch(line -> line.matches("[ -~]{0,70}"));
        assertThat(parse(diagram.svg()).getDocumentElement().getTextContent()).contains("q[3]");
    }

    @Test
    void aUsersNamesStayText() throws Exception {
        String name = "</text><script>&\"\u0001\n";
        CircuitBuilder builder = Circuit.builder();
        builder.addQubits(name, 1);
        Diagram diagram =
                Diagram.of(builder.apply(Gate.of(name, Matrix.identity(1)), 0).build());
        Result result =
                Result.builder("any", List.of()).probabilities(Map.of("0", 1.0)).build();
        for (String svg : List.of(diagram.svg(), Histogram.of(name, result).svg())) {
            assertThat(parse(svg).getElementsByTagName("script").getLength()).isZero();
            assertThat(parse(svg).getDocumentElement().getTextContent()).contains("</text><script>&\"??");
        }
        assertThat(diagram.text(200).lines()).hasSize(1);
    }

    @Test
    void aPictureBoxesEachBlockAndLinksItToTheRegisterThatItReads() {
        Circuit circuit = Circuit.builder(2, 1)
                .measure(0, 0)
                .whileLoop(Expr.bits(0), 5, loop -> loop.ifThenElse(Expr.bits(0), a -> a.x(1), b -> b.h(1)))
                .build();
        String svg = Diagram.of(circuit).svg();
        assertThat(svg).contains(">while c<", ">if c<", ">else<").doesNotContain("end ");
        assertThat(svg.lines().filter(line -> line.contains("fill-opacity"))).hasSize(2);
        assertThat(svg.lines().filter(line -> line.contains("a5 5"))).hasSize(2);
    }

    @Test
    void aHistogramHasAnAxisAndErrorBarsForCountsAlone() {
        Result.Builder result = Result.builder("any", List.of()).probabilities(Map.of("0", 0.5, "1", 0.5));
        assertThat(Histogram.of("exact", result.build()).svg())
                .contains(">probability<", ">0.4<")
                .doesNotContain("v7");
        // The axis ends at 0.55, which is 420 from its start at 32.
        assertThat(Histogram.of(
                                "counted",
                                result.counts(Map.of("0", 50L, "1", 50L)).build())
                        .svg())
                .contains("M375.6 ", "H452.0");
    }

    @Test
    void aDeviceShowsWhereACircuitIs() throws Exception {
        Target line = Target.builder(List.of(1, 4, 7))
                .name("<a>")
                .gates("cz", "rz", "sx")
                .link(1, 4)
                .link(4, 7)
                .build();
        Circuit bell = Circuit.builder(2).h(0).cx(0, 1).build();
        Circuit compiled =
                Compiler.to(line).initialLayout(List.of(7, 4)).compile(bell).circuit();
        String svg = DeviceMap.of(line).with(compiled).svg();
        assertThat(parse(svg).getDocumentElement().getTextContent())
                .contains("<a>")
                .containsSubsequence("4\n", "q1\n", "7\n", "q0\n");
        assertThat(svg.lines().filter(each -> each.contains("stroke-width=\"13\"")))
                .hasSize(1);
        assertThatThrownBy(() -> DeviceMap.of(line).with(bell)).hasMessageContaining("compile it");
    }
}
