package dev.quoin.remote.ionq.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Readout;
import java.math.BigInteger;
import java.util.List;

/** Reads IonQ's results. Version 1 has decimal numbers with qubit 0 lowest, and version 2 has qubit 0 first. */
final class IonqResults {
    /** The most informative first. */
    static final List<String> FORMS = List.of("shots", "histogram", "probabilities");

    private IonqResults() {}

    static Readout read(String form, JsonNode body) {
        return read(form, body, false);
    }

    /** With {@code ideal}, probabilities are exact, and not the frequencies of shots. */
    static Readout read(String form, JsonNode body, boolean ideal) {
        boolean second = body.has(form);
        if (form.equals("shots")) {
            return Readout.ofShots(JsonNodes.values((second ? body.get(form) : body))
                    .map(shot -> second
                            ? Readout.outcome(shot.at("/registers/output_all"), qubit -> qubit)
                            : new BigInteger(shot.asText()))
                    .toList());
        }
        Readout.Kind kind = form.equals("histogram")
                ? Readout.Kind.COUNTS
                : ideal ? Readout.Kind.DISTRIBUTION : Readout.Kind.PROBABILITIES;
        return second
                ? Readout.of(
                        kind,
                        body.get(form).at("/registers/output_all"),
                        key -> Readout.outcome(JsonNodeFactory.instance.textNode(key), qubit -> qubit))
                : Readout.of(kind, body, BigInteger::new);
    }
}
