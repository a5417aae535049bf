package dev.quoin.remote.ibm.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Credentials;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Finds the instance of an account that gives only its name, or none. It never chooses a paid one unasked. */
final class InstanceLookup {
    private static final List<String> UNPAID = List.of("free", "trial");

    private record Instance(String crn, String name, String plan, String pricing) {
        @Override
        public String toString() {
            return "'" + name + "' (" + pricing + ", " + crn + ")";
        }
    }

    private final Settings settings;
    private final IbmAccount account;
    private final Transport search;
    private final Transport catalog;
    private final Map<String, JsonNode> plans = new HashMap<>();

    InstanceLookup(Settings settings, IbmAccount account, HttpUrl api, Credentials token) {
        this.settings = settings;
        this.account = account;
        String access = account.isPrivate ? "private." : "";
        search = new Transport(
                settings,
                settings.companion(
                        settings.get("searchEndpoint"),
                        api,
                        "https://api." + access + "global-search-tagging.cloud.ibm.com"),
                token,
                1);
        catalog = new Transport(
                settings,
                settings.companion(
                        settings.get("catalogEndpoint"), api, "https://" + access + "globalcatalog.cloud.ibm.com"),
                token,
                1);
    }

    String crn() {
        List<Instance> all = Transport.pages(
                        this::page, "items", page -> page.path("search_cursor").asText(""))
                .filter(item -> !item.at("/doc/extensions").isEmpty()
                        && IbmAccount.region(item.path("crn").asText()).isPresent())
                .filter(item -> !account.instance.isEmpty() || isInRegionAndTagged(item))
                .map(this::describe)
                .toList();
        return (account.instance.isEmpty() ? preferred(all) : named(all)).crn;
    }

    private JsonNode page(String cursor) {
        ObjectNode body = Transport.object().put("query", "service_name:quantum-computing");
        Stream.of("crn", "service_plan_unique_id", "name", "doc", "tags").forEach(body.putArray("fields")::add);
        return search.send(
                "POST",
                search.url("v3", "resources", "search")
                        .newBuilder()
                        .addQueryParameter("limit", "100")
                        .build(),
                cursor.isEmpty() ? body : body.put("search_cursor", cursor));
    }

    private boolean isInRegionAndTagged(JsonNode item) {
        String region = account.saved.path("region").asText("");
        return (region.isEmpty() || IbmAccount.region(item.path("crn").asText()).equals(Optional.of(region)))
                && words(item.path("tags")).containsAll(words(account.saved.path("tags")));
    }

    private Instance describe(JsonNode item) {
        JsonNode plan = plans.computeIfAbsent(Transport.text(item, "service_plan_unique_id"), this::plan);
        return new Instance(
                item.path("crn").asText(),
                item.path("name").asText(),
                plan.at("/overview_ui/en/display_name").asText().toLowerCase(Locale.ROOT),
                plan.at("/metadata/pricing/type").asText("unknown").toLowerCase(Locale.ROOT));
    }

    /** The catalogue refuses to describe a plan that has been archived. */
    private JsonNode plan(String id) {
        try {
            return catalog.get(catalog.url("api", "v1", id));
        } catch (ServiceException e) {
            if (e.status() != 403 && e.status() != 404) {
                throw e;
            }
            return MissingNode.getInstance();
        }
    }

    private Instance named(List<Instance> all) {
        List<Instance> found = all.stream()
                .filter(instance -> instance.name.equals(account.instance))
                .toList();
        if (found.size() != 1) {
            throw refusal(
                    (found.isEmpty() ? "no" : "more than one") + " instance named '" + account.instance + "'",
                    found.isEmpty() ? all : found);
        }
        return found.get(0);
    }

    private Instance preferred(List<Instance> all) {
        List<String> wanted = words(account.saved.path("plans_preference"));
        List<Instance> ranked = (wanted.isEmpty() ? UNPAID : wanted)
                .stream()
                        .flatMap(choice -> all.stream()
                                .filter(instance -> choice.equals(wanted.isEmpty() ? instance.pricing : instance.plan)))
                        .toList();
        if (ranked.isEmpty()) {
            throw refusal(
                    wanted.isEmpty()
                            ? "no free or trial instance, and a paid one is never chosen unasked"
                            : "no instance on the plans " + wanted,
                    all);
        } else if (all.size() > 1 || !UNPAID.contains(ranked.get(0).pricing)) {
            settings.listener()
                    .onWarning(settings.redact("ibm was given no instance, so it uses " + ranked.get(0)
                            + "; set QISKIT_IBM_INSTANCE to choose"));
        }
        return ranked.get(0);
    }

    private QuoinException refusal(String problem, List<Instance> choices) {
        return new QuoinException(settings.redact("the IBM account has " + problem + "; "
                + (choices.isEmpty()
                        ? "create one, or check the saved region and tags"
                        : "set QISKIT_IBM_INSTANCE or the setting 'instance' to one of " + choices)));
    }

    private static List<String> words(JsonNode array) {
        return JsonNodes.values(array)
                .map(word -> word.asText().toLowerCase(Locale.ROOT))
                .toList();
    }
}
