package dev.quoin.remote.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RepliesTest {
    @Test
    void aShotIsReadFromAListOrAStringOntoItsQubits() {
        assertThat(Readout.outcome(Transport.parse("[1, 0, 1]"), i -> 70 * i)).isEqualTo(BigInteger.ONE.setBit(140));
        assertThat(Readout.outcome(Transport.parse("\"011\""), i -> i)).isEqualTo(6);
        assertThatThrownBy(() -> Readout.outcome(Transport.parse("[2]"), i -> i))
                .hasMessageContaining("0s and 1s");
    }

    @Test
    void anImpossibleResultIsMalformed() {
        assertThat(Readout.of(Readout.Kind.COUNTS, Transport.parse("{\"5\": 2}"), BigInteger::new))
                .isEqualTo(new Readout(Readout.Kind.COUNTS, List.of(BigInteger.valueOf(5)), List.of(2.0)));
        for (String weights : List.of("{}", "{\"1\": -1}", "{\"1\": \"many\"}")) {
            assertThatThrownBy(() -> Readout.of(Readout.Kind.COUNTS, Transport.parse(weights), BigInteger::new))
                    .hasMessageContaining("malformed");
        }
        for (String reply : List.of("{}", "{\"id\": null}", "{\"id\": \"\"}", "{\"id\": []}")) {
            assertThatThrownBy(() -> Transport.text(Transport.parse(reply), "id"))
                    .hasMessageEndingWith("it has no 'id'");
        }
        assertThat(Progress.failed(" ").message()).isEqualTo("no reason was given");
    }

    @Test
    void pagesEndAtARepeatedCursor() {
        Map<String, String> pages =
                Map.of("", "{\"items\": [1, 2], \"next\": \"a\"}", "a", "{\"items\": [3], \"next\": \"a\"}");
        assertThat(Transport.pages(
                        cursor -> Transport.parse(pages.get(cursor)),
                        "items",
                        page -> page.path("next").asText()))
                .map(JsonNode::asInt)
                .containsExactly(1, 2, 3);
    }

    @Test
    void aFigureThatWasNotMeasuredIsLeftOut() {
        TargetBuilder builder = Target.builder(3).link(0, 1).link(1, 2).linkError(1, 2, 0.5);
        Device.setEverywhere(builder, Target.Property.T1, 0);
        Device.setEverywhere(builder, Target.Property.T2, 0);
        Device.set(builder, 0, Target.Property.GATE_ERROR, Device.infidelity(0));
        Device.set(builder, 1, Target.Property.GATE_ERROR, Device.infidelity(1.001));
        Device.set(builder, 1, Target.Property.T1, 2);
        Device.setLinkErrors(builder, Double.NaN);
        Device.setLinkErrors(builder, 0.25);
        assertThat(builder.build())
                .isEqualTo(Target.builder(3)
                        .link(0, 1)
                        .link(1, 2)
                        .linkError(1, 2, 0.5)
                        .linkError(0, 1, 0.25)
                        .property(1, Target.Property.GATE_ERROR, 0)
                        .property(1, Target.Property.T1, 2)
                        .build());
    }
}
