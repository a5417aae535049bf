package dev.quoin.remote.azure.internal;

import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.spi.Credentials;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Which workspace, where it is, and how to sign in to it. */
final class AzureWorkspace {
    private static final String API_VERSION = "2026-01-15-preview";
    private static final String MANAGEMENT_VERSION = "2025-12-15-preview";
    private static final Pattern RESOURCE_ID = Pattern.compile(
            "(?i)/subscriptions/([^/]+)/resourceGroups/([^/]+)/providers/Microsoft\\.Quantum/Workspaces/([^/]+)");
    private static final String CONNECTION_VARIABLE = "AZURE_QUANTUM_CONNECTION_STRING";

    private final Settings settings;
    private final List<String> path;
    private final Optional<String> key;
    private final Optional<HttpUrl> endpoint;
    private @Nullable Transport http;

    AzureWorkspace(Settings settings) {
        this.settings = settings;
        // A workspace that is named in a setting must not get the key of another from the variable.
        boolean named = settings.get("resourceId").isPresent()
                || settings.get("workspace").isPresent();
        Map<String, String> connection = (named
                        ? settings.get("connectionString")
                        : settings.get("connectionString", CONNECTION_VARIABLE))
                .map(AzureWorkspace::fields)
                .orElse(Map.of());
        List<String> names = settings.get("resourceId")
                .map(AzureWorkspace::names)
                .orElseGet(() -> List.of(
                        name(connection.get("subscriptionid"), "subscriptionId", "AZURE_QUANTUM_SUBSCRIPTION_ID"),
                        name(connection.get("resourcegroupname"), "resourceGroup", "AZURE_QUANTUM_WORKSPACE_RG"),
                        name(connection.get("workspacename"), "workspace", "AZURE_QUANTUM_WORKSPACE_NAME")));
        path = List.of(
                "subscriptions",
                names.get(0),
                "resourceGroups",
                names.get(1),
                "providers",
                "Microsoft.Quantum",
                "workspaces",
                names.get(2));
        key = settings.get("token")
                .or(() -> Optional.ofNullable(connection.get("apikey")))
                .map(settings::conceal);
        endpoint = settings.get("endpoint")
                .or(() -> Optional.ofNullable(connection.get("quantumendpoint")))
                .map(settings::url);
    }

    private static Map<String, String> fields(String connection) {
        Map<String, String> fields = new HashMap<>();
        Stream.of(connection.replaceAll("^[\"']|[\"']$", "").split(";", -1))
                .map(field -> field.split("=", 2))
                .filter(field -> field.length == 2 && !field[1].isBlank())
                .forEach(field -> fields.put(field[0].strip().toLowerCase(Locale.ROOT), field[1].strip()));
        for (String name :
                List.of("SubscriptionId", "ResourceGroupName", "WorkspaceName", "ApiKey", "QuantumEndpoint")) {
            if (!fields.containsKey(name.toLowerCase(Locale.ROOT))) {
                throw new QuoinException("azure's connection string has no " + name
                        + "; copy it whole from the workspace's access keys, and put it in quotes in a shell");
            }
        }
        return fields;
    }

    private static List<String> names(String resourceId) {
        Matcher parts = RESOURCE_ID.matcher(resourceId);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "the setting 'resourceId' must be /subscriptions/ID/resourceGroups/GROUP/providers/Microsoft.Quantum/Workspaces/NAME");
        }
        return List.of(parts.group(1), parts.group(2), parts.group(3));
    }

    private String name(@Nullable String connected, String setting, String variable) {
        return Optional.ofNullable(connected)
                .or(() -> settings.get(setting, variable))
                .orElseThrow(() -> settings.missing("resourceId", "a workspace", CONNECTION_VARIABLE));
    }

    /** Its resource id, which is the same however one signs in. */
    String id() {
        return "/" + String.join("/", path).toLowerCase(Locale.ROOT);
    }

    /** Made when first needed, since finding the host may take calls. */
    synchronized Transport http() {
        if (http == null) {
            HttpUrl host = endpoint.orElseGet(this::lookUpHost);
            http = new Transport(
                    settings,
                    host,
                    key.<Credentials>map(value -> (method, url, body) -> Map.of("x-ms-quantum-api-key", value))
                            .orElseGet(() -> EntraTokens.of(settings, host, "https://quantum.microsoft.com/.default")),
                    600);
        }
        return http;
    }

    private HttpUrl lookUpHost() {
        HttpUrl host = settings.url(settings.get("managementEndpoint").orElse("https://management.azure.com"));
        Transport management = new Transport(
                settings, host, EntraTokens.of(settings, host, "https://management.azure.com/.default"), 1);
        return settings.url(Transport.text(
                management.get(url(management, MANAGEMENT_VERSION)).path("properties"), "endpointUri"));
    }

    /** One of its routes. */
    HttpUrl url(String... route) {
        return url(http(), API_VERSION, route);
    }

    private HttpUrl url(Transport host, String version, String... route) {
        HttpUrl url = host.url(Stream.concat(path.stream(), Stream.of(route)).toArray(String[]::new));
        // The colon before an action, as in ID:cancel, is part of the route.
        return url.newBuilder()
                .encodedPath(url.encodedPath().replace("%3A", ":"))
                .addQueryParameter("api-version", version)
                .build();
    }
}
