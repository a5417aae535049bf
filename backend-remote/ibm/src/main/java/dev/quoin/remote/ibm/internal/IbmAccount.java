package dev.quoin.remote.ibm.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An API key and what is said of its instance: from settings, from variables, or from the file that Qiskit saves. */
final class IbmAccount {
    private static final Pattern CRN = Pattern.compile("crn:(?:[^:\\s]*:){4}([a-z0-9-]+):[!-~]*");
    private static final List<String> CHANNELS = List.of("ibm_quantum_platform", "ibm_cloud");

    final String key;

    /** A CRN, a name, or nothing. */
    final String instance;

    final boolean isPrivate;

    /** The saved account, with its preferences among instances. */
    final JsonNode saved;

    IbmAccount(Settings settings) {
        Optional<String> name = settings.get("account");
        // A named account comes before the variables, but not before a setting.
        Optional<String> givenKey =
                name.isPresent() ? settings.get("token") : settings.get("token", "QISKIT_IBM_TOKEN", "IQP_API_TOKEN");
        Optional<String> givenInstance =
                name.isPresent() ? settings.get("instance") : settings.get("instance", "QISKIT_IBM_INSTANCE");
        saved = givenKey.isPresent() && givenInstance.isPresent() ? MissingNode.getInstance() : saved(settings, name);
        key = settings.conceal(givenKey.or(() -> field("token"))
                .orElseThrow(() -> settings.missing("token", "an API key", "QISKIT_IBM_TOKEN")));
        instance = givenInstance.or(() -> field("instance")).orElse("");
        isPrivate = saved.path("private_endpoint").asBoolean();
        if (instance.startsWith("crn:") && region(instance).isEmpty()) {
            throw settings.missing("instance", "the name or the whole CRN of an instance", "QISKIT_IBM_INSTANCE");
        }
    }

    private Optional<String> field(String name) {
        return Optional.of(saved.path(name).asText("").strip()).filter(value -> !value.isEmpty());
    }

    private static JsonNode saved(Settings settings, Optional<String> name) {
        Optional<Path> file = settings.home()
                .map(home -> home.resolve(".qiskit/qiskit-ibm.json"))
                .filter(Files::exists);
        JsonNode all;
        try {
            all = file.isEmpty()
                    ? MissingNode.getInstance()
                    : Transport.parse(Source.read(file.get()).text());
        } catch (ServiceException e) {
            throw new QuoinException(file.orElseThrow()
                    + " is not valid JSON; save the account again, or set QISKIT_IBM_TOKEN and QISKIT_IBM_INSTANCE");
        }
        if (name.isPresent()) {
            return JsonNodes.field(all, name.get())
                    .orElseThrow(() -> new QuoinException(
                            "there is no saved IBM account '" + name.get() + "'; check ~/.qiskit/qiskit-ibm.json"));
        }
        return JsonNodes.values(all)
                .filter(account -> account.path("is_default_account").asBoolean())
                .findFirst()
                .or(() -> JsonNodes.field(all, "default-ibm-quantum-platform"))
                .or(() -> JsonNodes.field(all, "default-ibm-cloud"))
                .or(() -> CHANNELS.stream()
                        .flatMap(channel -> lastOf(all, channel).stream())
                        .findFirst())
                .orElse(MissingNode.getInstance());
    }

    /** Of several accounts on a channel, Qiskit takes the last. */
    private static Optional<JsonNode> lastOf(JsonNode all, String channel) {
        return JsonNodes.values(all)
                .filter(account -> account.path("channel").asText().equals(channel))
                .reduce((earlier, later) -> later);
    }

    /** Nothing if the text is no CRN. */
    static Optional<String> region(String crn) {
        return Optional.of(CRN.matcher(crn)).filter(Matcher::matches).map(found -> found.group(1));
    }

    /** The saved URL is the cloud's front page, so the API's host comes from the instance's region. */
    String endpoint(String crn) {
        String region = region(crn).orElseThrow();
        return "https://" + (isPrivate ? "private." + region + "." : region.equals("us-east") ? "" : region + ".")
                + "quantum.cloud.ibm.com/api/v1";
    }
}
