package dev.quoin.remote.ionq.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Settings;
import java.util.Optional;
import java.util.OptionalLong;

/** The settings for IonQ's debiasing, and for its simulator's noise. */
record IonqOptions(boolean debiasing, String aggregation, Optional<String> noiseModel, OptionalLong noiseSeed) {
    private static final int FEWEST_DEBIASED_SHOTS = 500;
    /** It goes in a job's metadata, so that whichever process fetches the result reads the same one. */
    private static final String AGGREGATION_FIELD = "quoin_aggregation";

    static IonqOptions of(Settings settings) {
        boolean debiasing = settings.flag("debiasing");
        Optional<String> aggregation = settings.choice("aggregation", "average", "voting", "dnl");
        Optional<String> model = settings.get("noiseModel");
        boolean seeded = settings.get("noiseSeed").isPresent();
        if (aggregation.isPresent() && !debiasing) {
            throw new IllegalArgumentException(
                    "the setting 'aggregation' is for debiased jobs; set 'debiasing' to true");
        } else if (seeded && model.isEmpty()) {
            throw new IllegalArgumentException(
                    "the setting 'noiseSeed' is for a noise model; set 'noiseModel', as to forte-1");
        }
        return new IonqOptions(
                debiasing,
                aggregation.orElse("average"),
                model,
                seeded ? OptionalLong.of(settings.number("noiseSeed", 1)) : OptionalLong.empty());
    }

    /** Adds them to a job's body, or refuses a job that cannot have them. */
    ObjectNode addTo(ObjectNode job) {
        boolean simulator = job.path("backend").asText().equals("simulator");
        if (noiseModel.isPresent() && !simulator) {
            throw new UnsupportedRequestException(
                    "only ionq:simulator takes a noise model; leave out the setting 'noiseModel'");
        } else if (debiasing && simulator) {
            throw new UnsupportedRequestException(
                    "ionq:simulator does no debiasing; leave out the setting 'debiasing'");
        } else if (debiasing && job.path("shots").asLong() < FEWEST_DEBIASED_SHOTS) {
            throw new UnsupportedRequestException("IonQ's debiasing needs " + FEWEST_DEBIASED_SHOTS + " shots, and "
                    + job.path("shots") + " were asked for; ask for more, or leave out the setting 'debiasing'");
        }
        // Left out, this is on from 500 shots, which changes both the price and the meaning of the results.
        job.putObject("settings").putObject("error_mitigation").put("debiasing", debiasing);
        if (debiasing) {
            ((ObjectNode) job.path("metadata")).put(AGGREGATION_FIELD, aggregation);
        }
        noiseModel.ifPresent(model -> {
            ObjectNode noise = job.putObject("noise").put("model", model);
            noiseSeed.ifPresent(seed -> noise.put("seed", seed));
        });
        return job;
    }

    /** How a job's variants are to be combined, if it was debiased. */
    static Optional<String> aggregationOf(JsonNode job) {
        return JsonNodes.field(job.path("metadata"), AGGREGATION_FIELD).map(JsonNode::asText);
    }
}
