package dev.quoin.remote.mock.internal.braket;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * The routes of STS and of single sign-on that give a role's credentials, and the caller's account. Any identity may
 * have any role.
 */
final class AwsSignIn {
    private static final String SESSION = "mock-session-token";

    private AwsSignIn() {}

    static boolean serves(Http.Call call) {
        return call.path().equals("/") || call.path().equals("/federation/credentials");
    }

    static void addRoutes(MockApi api) {
        api.on(
                "POST /",
                (call, none) -> Http.values(call.body(), "Action").contains("GetCallerIdentity")
                        ? identity(call)
                        : assumeRole(call, api.mock));
        api.on("GET /federation/credentials", (call, none) -> {
            require(
                    !call.header().apply("x-amz-sso_bearer_token").isEmpty()
                            && call.first("role_name").isPresent(),
                    401,
                    "Session token not found or invalid");
            return MockApi.ok(object(
                    "roleCredentials",
                    object(
                            "accessKeyId",
                            SignatureCheck.KEY_ID,
                            "secretAccessKey",
                            SignatureCheck.SECRET,
                            "sessionToken",
                            SESSION,
                            "expiration",
                            expiry(api.mock).toEpochMilli())));
        });
    }

    private static Http.Reply identity(Http.Call call) {
        SignatureCheck.verify(call, "sts");
        return MockApi.ok(element(
                "GetCallerIdentityResponse",
                element(
                        "GetCallerIdentityResult",
                        element("Arn", "arn:aws:iam::123456789012:user/mock")
                                + element("UserId", "MOCK")
                                + element("Account", "123456789012"))));
    }

    private static Instant expiry(MockState mock) {
        return mock.now.plus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
    }

    private static Http.Reply assumeRole(Http.Call call, MockState mock) {
        String action = String.join("", Http.values(call.body(), "Action"));
        boolean identified =
                switch (action) {
                    case "AssumeRole" -> call.header().apply("Authorization").contains("/sts/aws4_request");
                    case "AssumeRoleWithWebIdentity" ->
                        !Http.values(call.body(), "WebIdentityToken").isEmpty();
                    default ->
                        throw new Http.Refusal(400, "this mock of STS only assumes roles, and says who is calling");
                };
        require(
                identified && !Http.values(call.body(), "RoleArn").isEmpty(),
                403,
                "an identity and a role are required");
        String credentials = element("AccessKeyId", SignatureCheck.KEY_ID)
                + element("SecretAccessKey", SignatureCheck.SECRET)
                + element("SessionToken", SESSION)
                + element("Expiration", expiry(mock).toString());
        String user = element("Arn", "arn:aws:sts::123456789012:assumed-role/mock/session");
        return MockApi.ok(element(
                action + "Response",
                element(action + "Result", element("Credentials", credentials) + element("AssumedRoleUser", user))));
    }

    private static String element(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }
}
