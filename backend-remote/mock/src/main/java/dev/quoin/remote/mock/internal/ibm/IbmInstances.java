package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.util.List;

/** The routes of IBM Cloud's search and catalogue, through which a client finds an account's instances. */
final class IbmInstances {
    /** Small, so that a client that does not page is caught. */
    private static final int PAGE = 2;

    private IbmInstances() {}

    static String crn(String name) {
        return "crn:v1:bluemix:public:quantum-computing:us-east:a/mock:" + name.replaceAll("\\W", "-") + "::";
    }

    /** The pricing of the instance that a call is for. */
    static String pricing(Http.Call call, MockState mock) {
        return mock.instances.entrySet().stream()
                .filter(instance -> crn(instance.getKey()).equals(call.header().apply("Service-CRN")))
                .findAny()
                .orElseThrow(() -> new Http.Refusal(403, "the instance is not yours"))
                .getValue();
    }

    static boolean serves(Http.Call call) {
        return call.path().startsWith("/v3/") || call.path().startsWith("/api/v1/plan-");
    }

    static void addRoutes(MockApi api) {
        api.on("POST /v3/resources/search", (call, none) -> search(Http.parse(call.body()), api.mock));
        api.on("GET /api/v1/plan-*", (call, plans) -> {
            String pricing = plans.get(0);
            require(!pricing.equals("archived"), 403, "the plan is archived");
            return MockApi.ok(object(
                    "overview_ui",
                            object(
                                    "en",
                                    object(
                                            "display_name",
                                            pricing.equals("free")
                                                    ? "Open"
                                                    : pricing.equals("trial") ? "Trial" : "Pay-as-you-go")),
                    "metadata", object("pricing", object("type", pricing))));
        });
    }

    private static Http.Reply search(JsonNode search, MockState mock) {
        require(
                search.path("query").asText().equals("service_name:quantum-computing"),
                400,
                "this mock searches only for service_name:quantum-computing");
        int from = Integer.parseInt(search.path("search_cursor").asText("0"));
        List<ObjectNode> items = mock.instances.entrySet().stream()
                .skip(from)
                .limit(PAGE)
                .map(instance -> object(
                        "crn",
                        crn(instance.getKey()),
                        "name",
                        instance.getKey(),
                        "service_plan_unique_id",
                        "plan-" + instance.getValue(),
                        "tags",
                        List.of(),
                        "doc",
                        object("extensions", object("instance_limit_seconds", 600))))
                .toList();
        ObjectNode page = object("items", items, "limit", PAGE);
        return MockApi.ok(items.isEmpty() ? page : page.put("search_cursor", Integer.toString(from + PAGE)));
    }
}
