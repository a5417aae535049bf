package dev.quoin.remote.azure.internal;

import com.azure.core.credential.AccessToken;
import com.azure.core.credential.TokenCredential;
import com.azure.core.credential.TokenRequestContext;
import com.azure.identity.DefaultAzureCredentialBuilder;
import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.spi.BearerToken;
import dev.quoin.remote.spi.Credentials;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import okhttp3.HttpUrl;

/** Tokens from Microsoft Entra: for an application's secret, or else from Azure's own chain of credentials. */
final class EntraTokens {
    private EntraTokens() {}

    /** For the scope of a service at {@code url}. */
    static Credentials of(Settings settings, HttpUrl url, String scope) {
        Optional<String> tenant = settings.get("tenantId", "AZURE_TENANT_ID");
        Optional<String> client = settings.get("clientId", "AZURE_CLIENT_ID");
        Optional<String> secret = settings.secret("clientSecret", "AZURE_CLIENT_SECRET");
        if (tenant.isPresent() && client.isPresent() && secret.isPresent()) {
            Transport entra = new Transport(
                    settings,
                    settings.companion(
                            settings.get("authEndpoint", "AZURE_AUTHORITY_HOST"),
                            url,
                            "https://login.microsoftonline.com"),
                    Credentials.NONE,
                    1);
            Map<String, String> grant = Map.of(
                    "grant_type",
                    "client_credentials",
                    "client_id",
                    client.get(),
                    "client_secret",
                    secret.get(),
                    "scope",
                    scope);
            return new BearerToken(
                    () -> entra.postForm(entra.url(tenant.get(), "oauth2", "v2.0", "token"), grant),
                    settings,
                    Map.of());
        } else if (secret.isPresent() || !settings.usesEnvironment()) {
            throw settings.missing(
                    "connectionString",
                    "a workspace's key, or all of an application's 'tenantId', 'clientId' and 'clientSecret'",
                    "AZURE_QUANTUM_CONNECTION_STRING");
        }
        return Chain.of(settings, scope, () -> {
            DefaultAzureCredentialBuilder chain = new DefaultAzureCredentialBuilder();
            tenant.ifPresent(chain::tenantId);
            client.ifPresent(chain::managedIdentityClientId);
            return chain.build();
        });
    }

    /** Azure's library, which follows {@code az login} and managed and workload identities. */
    static final class Chain {
        private Chain() {}

        static Credentials of(Settings settings, String scope, Supplier<TokenCredential> chain) {
            return new BearerToken(() -> token(settings, scope, chain), settings, Map.of());
        }

        private static JsonNode token(Settings settings, String scope, Supplier<TokenCredential> chain) {
            try {
                AccessToken token = chain.get().getTokenSync(new TokenRequestContext().addScopes(scope));
                return Transport.object()
                        .put("access_token", token.getToken())
                        .put(
                                "expires_in",
                                Duration.between(
                                                Instant.now(),
                                                token.getExpiresAt().toInstant())
                                        .toSeconds());
            } catch (RuntimeException e) {
                throw settings.missing(
                        "connectionString",
                        "a sign-in such as 'az login', and found none (Azure says: "
                                + settings.redact(String.valueOf(e.getMessage())) + ")",
                        "AZURE_QUANTUM_CONNECTION_STRING");
            }
        }
    }
}
