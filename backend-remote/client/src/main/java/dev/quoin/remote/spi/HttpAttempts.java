package dev.quoin.remote.spi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.util.Expansion;
import dev.quoin.remote.internal.http.CallScope;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.Authenticator;
import okhttp3.ConnectionPool;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** Makes single attempts at HTTP calls, and says what is known of each that fails. */
final class HttpAttempts {
    private static final int MAX_REPLY_BYTES = Expansion.bytes(1 << 28);
    private static final int MAX_REDIRECTS = 5;

    /** {@code once} marks a call that must not reach the provider twice. */
    record Call(String method, HttpUrl url, String type, String body, boolean once, Map<String, String> headers) {
        Call(String method, HttpUrl url, String type, String body, boolean once) {
            this(method, url, type, body, once, Map.of());
        }
    }

    private final Settings settings;
    private final HttpUrl home;
    private final Credentials credentials;
    private final OkHttpClient pooled;
    private final OkHttpClient fresh;

    HttpAttempts(Settings settings, HttpUrl home, Credentials credentials) {
        this.settings = settings;
        this.home = home;
        this.credentials = credentials;
        Duration timeout = Duration.ofMillis(settings.number("timeoutMillis", 120_000));
        pooled = settings.client()
                .newBuilder()
                .retryOnConnectionFailure(false)
                .followRedirects(false)
                .authenticator(Authenticator.NONE)
                .callTimeout(timeout)
                .readTimeout(timeout)
                .writeTimeout(timeout)
                .addNetworkInterceptor(chain -> {
                    // This runs once there is a connection, just before any byte is written to it.
                    AtomicInteger sends = chain.call().request().tag(AtomicInteger.class);
                    RequestBody body = chain.call().request().body();
                    if (sends != null && sends.incrementAndGet() > 1 && body != null && body.isOneShot()) {
                        throw new IOException("an interceptor tried to send a submission twice");
                    }
                    return chain.proceed(chain.request());
                })
                .build();
        // On a connection that went stale in a pool, there is no telling whether a submission arrived.
        fresh = pooled.newBuilder()
                .connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS))
                .build();
    }

    /** The body of a successful reply. Refused credentials are renewed once. */
    String send(Call call) {
        try {
            return send(call, 0);
        } catch (ServiceException e) {
            if ((e.status() == 401 || e.status() == 403) && credentials.renew(String.valueOf(e.getMessage()))) {
                return send(call, 0);
            }
            throw e;
        }
    }

    private String send(Call call, int redirects) {
        AtomicInteger sends = new AtomicInteger();
        okhttp3.Request request = request(call).tag(AtomicInteger.class, sends).build();
        String what = settings.provider() + ": " + call.method + " " + call.url.encodedPath();
        if (call.once) {
            CallScope.gate().ifPresent(CallScope.Gate::leaving);
        }
        long start = System.nanoTime();
        int status = 0;
        try (Response response = (call.once ? fresh : pooled).newCall(request).execute()) {
            status = response.code();
            HttpUrl next = response.isRedirect() && call.method.equals("GET")
                    ? call.url.resolve(response.header("Location", ""))
                    : null;
            if (next != null && redirects < MAX_REDIRECTS) {
                return send(new Call("GET", next, call.type, "", false), redirects + 1);
            } else if (response.body().source().request(MAX_REPLY_BYTES + 1L)) {
                throw failure(
                        ServiceException.Kind.UNREADABLE,
                        0,
                        what + " gave a reply larger than the limit of " + (MAX_REPLY_BYTES >> 20) + " MiB",
                        Duration.ZERO);
            }
            String body = response.body().string();

            if (response.isSuccessful()) {
                return body;
            }
            throw failure(
                    kindOf(status),
                    status,
                    what + " gave HTTP " + status + " "
                            + response.header("x-amzn-ErrorType", "").split(":", 2)[0] + " " + reason(body),
                    retryAfter(response));
        } catch (IOException e) {
            throw sends.get() == 0
                    ? failure(
                            ServiceException.Kind.NOT_TAKEN,
                            0,
                            what + " could not connect to " + call.url.host() + ": " + e.getMessage(),
                            Duration.ZERO)
                    : failure(
                            ServiceException.Kind.UNCLEAR,
                            0,
                            what + " got no whole reply: " + e.getMessage(),
                            Duration.ZERO);
        } finally {
            settings.listener()
                    .onCall(new RemoteListener.Call(
                            settings.provider(),
                            call.method,
                            settings.redact(call.url.encodedPath()),
                            status,
                            Duration.ofNanos(System.nanoTime() - start)));
        }
    }

    private static ServiceException.Kind kindOf(int status) {
        if (status == 429) {
            return ServiceException.Kind.NOT_TAKEN;
        } else if (status < 400) {
            return ServiceException.Kind.UNREADABLE;
        }
        return status < 500 && status != 408 ? ServiceException.Kind.REFUSED : ServiceException.Kind.UNCLEAR;
    }

    private ServiceException failure(ServiceException.Kind kind, int status, String message, Duration retryAfter) {
        return new ServiceException(kind, status, settings.redact(message).replaceAll(" +", " "), retryAfter);
    }

    private okhttp3.Request.Builder request(Call call) {
        HttpUrl url = call.url;
        if (!url.isHttps() && !(Settings.isLoopback(url) && Settings.isLoopback(home))) {
            throw failure(
                    ServiceException.Kind.REFUSED,
                    0,
                    settings.provider() + " pointed to " + url.redact() + ", which is not HTTPS",
                    Duration.ZERO);
        }
        byte[] bytes = call.body.getBytes(StandardCharsets.UTF_8);
        boolean bodiless = call.method.equals("GET") || call.method.equals("DELETE");
        okhttp3.Request.Builder request = new okhttp3.Request.Builder()
                .url(url)
                .method(call.method, bodiless ? null : new Body(bytes, call))
                .header("Accept", "application/json")
                .header(
                        "User-Agent",
                        "quoin/"
                                + Objects.requireNonNullElse(
                                        HttpAttempts.class.getPackage().getImplementationVersion(), "0"));
        call.headers.forEach(request::header);
        if (url.scheme().equals(home.scheme()) && url.host().equals(home.host()) && url.port() == home.port()) {
            try {
                credentials.headers(call.method, url, bytes).forEach(request::header);
            } catch (QuoinException e) {
                // Whatever became of the call for a token, this one has not left.
                throw e instanceof ServiceException cause && cause.isTransient()
                        ? failure(
                                ServiceException.Kind.NOT_TAKEN,
                                0,
                                "signing in failed: " + e.getMessage(),
                                cause.retryAfter())
                        : failure(
                                ServiceException.Kind.REFUSED,
                                0,
                                "signing in failed: " + e.getMessage(),
                                Duration.ZERO);
            }
        }
        return request;
    }

    /** The words in any of the providers' error bodies. */
    private static String reason(String body) {
        try {
            JsonNode json = Transport.JSON.readTree(body);
            String found = Stream.of(
                            "error_code",
                            "message",
                            "Message",
                            "errorMessage",
                            "error_description",
                            "solution",
                            "detail")
                    .flatMap(field -> json.findValues(field).stream())
                    .map(value -> value.isTextual() ? value.asText() : value.toString())
                    .collect(Collectors.joining(" "));
            return found.isBlank() ? body : found;
        } catch (IOException e) {
            return body;
        }
    }

    private static Duration retryAfter(Response response) {
        String value = response.header("Retry-After", "0").strip();
        try {
            return value.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Collections.max(List.of(
                            Duration.ZERO,
                            Duration.between(
                                    Instant.ofEpochMilli(response.receivedResponseAtMillis()),
                                    ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)
                                            .toInstant())));
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    /** OkHttp repeats some calls by itself, as after a 408 or a 503, unless their body is one-shot. */
    private static final class Body extends RequestBody {
        private final byte[] bytes;
        private final Call call;

        Body(byte[] bytes, Call call) {
            this.bytes = bytes;
            this.call = call;
        }

        @Override
        public @Nullable MediaType contentType() {
            return bytes.length == 0 ? null : MediaType.get(call.type);
        }

        @Override
        public long contentLength() {
            return bytes.length;
        }

        @Override
        public boolean isOneShot() {
            return call.once;
        }

        @Override
        public void writeTo(BufferedSink sink) throws IOException {
            sink.write(bytes);
        }
    }
}
