package dev.quoin.remote.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.text.Source;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An API key and the instance that it is for: from settings, from variables, or from the file that Qiskit saves. */
final class IbmAccount {
    private static final Pattern CRN = Pattern.compile("crn:(?:[^:\\s]*:){4}([a-z0-9-]+):[!-~]*");

    final String key;
    final String instance;
    final boolean isPrivate;
    private final String region;

    IbmAccount(Settings settings) {
        Optional<String> name = settings.get("account");
        // A named account comes before the variables, but not before a setting.
        Optional<String> givenKey =
                name.isPresent() ? settings.get("token") : settings.get("token", "QISKIT_IBM_TOKEN", "IQP_API_TOKEN");
        Optional<String> givenInstance =
                name.isPresent() ? settings.get("instance") : settings.get("instance", "QISKIT_IBM_INSTANCE");
        JsonNode saved =
                givenKey.isPresent() && givenInstance.isPresent() ? MissingNode.getInstance() : saved(settings, name);
        key = settings.conceal(givenKey.or(() -> field(saved, "token"))
                .orElseThrow(() -> settings.missing("token", "an API key", "QISKIT_IBM_TOKEN")));
        instance = givenInstance.or(() -> field(saved, "instance")).orElse("");
        isPrivate = saved.path("private_endpoint").asBoolean();
        Matcher crn = CRN.matcher(instance);
        if (!crn.matches()) {
            throw settings.missing(
                    "instance", "the CRN of an instance, which starts with crn:v1:", "QISKIT_IBM_INSTANCE");
        }
        region = crn.group(1);
    }

    private static Optional<String> field(JsonNode account, String name) {
        return Optional.of(account.path(name).asText("")).filter(value -> !value.isBlank());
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
            return all.optional(name.get())
                    .orElseThrow(() -> new QuoinException(
                            "there is no saved IBM account '" + name.get() + "'; check ~/.qiskit/qiskit-ibm.json"));
        }
        return all.valueStream()
                .filter(account -> account.path("is_default_account").asBoolean())
                .findFirst()
                .or(() -> all.optional("default-ibm-quantum-platform"))
                .orElse(all.path("default-ibm-cloud"));
    }

    /** The saved URL is the cloud's front page, so the API's host comes from the instance's region. */
    String endpoint() {
        return "https://" + (isPrivate ? "private." + region + "." : region.equals("us-east") ? "" : region + ".")
                + "quantum.cloud.ibm.com/api/v1";
    }
}
