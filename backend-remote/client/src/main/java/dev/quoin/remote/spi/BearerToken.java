package dev.quoin.remote.spi;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** An OAuth access token that is fetched when needed, and again before it expires or once it is refused. */
public final class BearerToken implements Credentials {
    private final Supplier<JsonNode> exchange;
    private final Settings settings;
    private final Map<String, String> otherHeaders;
    private @Nullable String token;
    private final LongSupplier nanoClock;
    private long renewAt;

    /** {@code exchange} gives a reply with {@code access_token} and perhaps {@code expires_in}. */
    public BearerToken(Supplier<JsonNode> exchange, Settings settings, Map<String, String> otherHeaders) {
        this(exchange, settings, otherHeaders, System::nanoTime);
    }

    BearerToken(
            Supplier<JsonNode> exchange, Settings settings, Map<String, String> otherHeaders, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        this.otherHeaders = Map.copyOf(otherHeaders);
        this.exchange = exchange;
        this.settings = settings;
    }

    @Override
    public synchronized Map<String, String> headers(String method, HttpUrl url, byte[] body) {
        if (token == null || nanoClock.getAsLong() - renewAt >= 0) {
            JsonNode reply = exchange.get();
            token = settings.conceal(Transport.text(reply, "access_token"));
            renewAt = nanoClock.getAsLong()
                    + (long) (0.8e9 * reply.path("expires_in").asDouble(3600));
        }
        Map<String, String> headers = new HashMap<>(otherHeaders);
        headers.put("Authorization", "Bearer " + token);
        return headers;
    }

    @Override
    public synchronized boolean renew(String refusal) {
        token = null;
        return true;
    }

    /** The same token, shared with this one, beside more headers. */
    public Credentials with(Map<String, String> more) {
        return new Credentials() {
            @Override
            public Map<String, String> headers(String method, HttpUrl url, byte[] body) {
                Map<String, String> headers = new HashMap<>(BearerToken.this.headers(method, url, body));
                headers.putAll(more);
                return headers;
            }

            @Override
            public boolean renew(String refusal) {
                return BearerToken.this.renew(refusal);
            }
        };
    }
}
