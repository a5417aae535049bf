package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** IBM's API: signing in, and the routes for devices. */
public final class IbmApi extends MockApi {
    private static final String CRN = IbmInstances.crn("mock");

    /** Sets up the routes and the built-in devices. */
    public IbmApi(MockState mock) {
        super(mock);
        devices.putAll(IbmDevices.builtIn(mock.now));
        IbmInstances.addRoutes(this);
        IbmJobs.addRoutes(this);
        on("POST /identity/token", (call, none) -> token(call));
        on(
                "GET /api/v1/backends",
                (call, none) -> ok(object(
                        "devices",
                        devices.keySet().stream()
                                .map(name -> object(
                                        "name",
                                        name,
                                        "status",
                                        object("name", mock.offline.contains(name) ? "offline" : "online"),
                                        "qubits",
                                        device(name).get(0).get("n_qubits"),
                                        "queue_length",
                                        mock.queue(name).size()))
                                .toList())));
        on(
                "GET /api/v1/backends/*/configuration",
                (call, names) -> ok(device(names.get(0)).get(0)));
        on(
                "GET /api/v1/backends/*/properties",
                (call, names) ->
                        ok(device(names.get(0)).stream().skip(1).findFirst().orElse(object())));
        on(
                "GET /api/v1/backends/*/status",
                (call, names) -> ok(object(
                        "state",
                        !mock.offline.contains(names.get(0)),
                        "status",
                        "active",
                        "message",
                        "",
                        "length_queue",
                        mock.queue(names.get(0)).size(),
                        "backend_version",
                        device(names.get(0)).get(0).get("backend_version"))));
        on(
                "GET /api/v1/instances/usage",
                (call, none) -> ok(object(
                        "usage_consumed_seconds",
                        mock.jobs.values().stream().mapToLong(IbmJobs::seconds).sum(),
                        "usage_limit_reached",
                        false)));
    }

    @Override
    public String basePath() {
        return "/api/v1";
    }

    @Override
    public Map<String, String> credentials() {
        return Map.of("token", KEY, "instance", CRN);
    }

    @Override
    public Map<String, String> environment(String origin) {
        return Map.of(
                "QUOIN_IBM_ENDPOINT",
                origin + basePath(),
                "IAM_URL",
                origin,
                "GLOBAL_SEARCH_URL",
                origin,
                "GLOBAL_CATALOG_URL",
                origin + basePath(),
                "QISKIT_IBM_TOKEN",
                KEY,
                "QISKIT_IBM_INSTANCE",
                CRN);
    }

    @Override
    public boolean isSubmission(Http.Call call) {
        return call.method().equals("POST") && call.path().equals("/api/v1/jobs");
    }

    @Override
    public void authenticate(Http.Call call) {
        if (IbmInstances.serves(call)) {
            require(mock.accepts(call.header().apply("Authorization")), 401, "the token is not valid");
        } else if (call.path().startsWith(basePath())) {
            require(!call.header().apply("User-Agent").isEmpty(), 403, "Forbidden");
            String authorization = call.header().apply("Authorization");
            require(
                    mock.accepts(authorization) || authorization.equals("apikey " + KEY),
                    401,
                    "the token is not valid");
            IbmInstances.pricing(call, mock);
            require(
                    call.header().apply("IBM-API-Version").matches("\\d{4}-\\d\\d-\\d\\d"),
                    400,
                    "this mock needs an IBM-API-Version, such as 2026-04-15");
        }
    }

    @Override
    public Http.Reply error(int status, String message) {
        return new Http.Reply(
                status,
                object("errors", List.of(object("code", 1000 + status, "message", message)), "trace", mock.newId()));
    }

    private Http.Reply token(Http.Call call) {
        if (!Http.values(call.body(), "apikey").equals(List.of(KEY))
                || !Http.values(call.body(), "grant_type").equals(List.of("urn:ibm:params:oauth:grant-type:apikey"))) {
            return new Http.Reply(
                    400, object("errorCode", "BXNIM0415E", "errorMessage", "Provided API key could not be found."));
        }
        return ok(object(
                "access_token",
                mock.issueToken(Duration.ofHours(1)),
                "refresh_token",
                "not_supported",
                "token_type",
                "Bearer",
                "expires_in",
                3600,
                "expiration",
                Instant.now().getEpochSecond() + 3600));
    }
}
