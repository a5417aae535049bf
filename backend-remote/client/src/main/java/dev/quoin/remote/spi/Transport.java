package dev.quoin.remote.spi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.internal.http.CallScope;
import dev.quoin.remote.internal.http.JsonNodes;
import io.github.resilience4j.circuitbreaker.CallNotPermittedException;
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.github.resilience4j.core.IntervalFunction;
import io.github.resilience4j.ratelimiter.RateLimiter;
import io.github.resilience4j.ratelimiter.RateLimiterConfig;
import io.github.resilience4j.retry.Retry;
import io.github.resilience4j.retry.RetryConfig;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * JSON over HTTP to one host, with time-outs, retries, a rate limit and a circuit breaker. Credentials go to that host
 * alone. Calls block, and throw {@link ServiceException}.
 */
public final class Transport {
    static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final String JSON_TYPE = "application/json";
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
    private static final int MAX_PAGES = 200;

    private final HttpUrl base;
    private final HttpAttempts exchange;
    private final Retry retryAll;
    private final Retry retryUntaken;
    private final CircuitBreaker breaker;
    private final RateLimiter calls;
    /** Polls get at most half of the calls, so that there is always room for a submission or a cancel. */
    private final RateLimiter polls;

    private final RateLimiter submissions;
    private final Duration pause;

    /** Creates a transport whose paths are relative to {@code base}, for a provider that takes so many submissions a minute. */
    public Transport(Settings settings, HttpUrl base, Credentials credentials, int submissionsPerMinute) {
        this.base = base;
        exchange = new HttpAttempts(settings, base, credentials);
        long first = settings.number("retryMillis", 500);
        pause = Duration.ofMillis(16 * first);
        IntervalFunction backOff = IntervalFunction.ofExponentialRandomBackoff(first, 2, 0.5, 60 * first);
        Function<Predicate<ServiceException>, Retry> retry = safe -> Retry.of(
                settings.provider(),
                RetryConfig.custom()
                        .maxAttempts((int) settings.number("attempts", 6))
                        .retryOnException(e -> e instanceof ServiceException failure
                                && safe.test(failure)
                                && failure.retryAfter().compareTo(LONGEST_WAIT) <= 0)
                        .intervalBiFunction((attempt, outcome) -> Math.max(
                                backOff.apply(attempt),
                                outcome.getLeft() instanceof ServiceException failure
                                        ? failure.retryAfter().toMillis()
                                        : 0))
                        .build());
        retryAll = retry.apply(ServiceException::isTransient);
        retryUntaken = retry.apply(failure -> failure.isTransient() && !failure.mayHaveTakenEffect());
        Stream.of(retryAll, retryUntaken)
                .forEach(each -> each.getEventPublisher()
                        .onRetry(event -> settings.listener()
                                .onRetry(
                                        String.valueOf(requireNonNull(event.getLastThrowable())
                                                .getMessage()),
                                        event.getWaitInterval())));
        breaker = CircuitBreaker.of(
                settings.provider(),
                CircuitBreakerConfig.custom()
                        .slidingWindowSize(20)
                        .minimumNumberOfCalls(20)
                        .failureRateThreshold(90)
                        .waitDurationInOpenState(pause)
                        .recordException(e -> e instanceof ServiceException failure && failure.isTransient())
                        .build());
        long perSecond = settings.number("callsPerSecond", 10);
        calls = limiter(perSecond, Duration.ofSeconds(1));
        polls = limiter(Math.max(1, perSecond / 2), Duration.ofSeconds(perSecond == 1 ? 2 : 1));
        submissions = limiter(settings.number("submissionsPerMinute", submissionsPerMinute), Duration.ofMinutes(1));
    }

    private static RateLimiter limiter(long count, Duration period) {
        return RateLimiter.of(
                "calls",
                RateLimiterConfig.custom()
                        .limitForPeriod((int) count)
                        .limitRefreshPeriod(period)
                        .timeoutDuration(Duration.ofHours(1))
                        .build());
    }

    /** The base URL with more path segments, each of which stays one segment whatever it holds. */
    public HttpUrl url(String... segments) {
        HttpUrl.Builder url = base.newBuilder();
        for (String segment : segments) {
            if (segment.matches("\\.{0,2}")) {
                throw new IllegalArgumentException("'" + segment + "' is no name of a device or a job");
            }
            url.addEncodedPathSegment(URLEncoder.encode(segment, StandardCharsets.UTF_8)
                    .replace("+", "%20")
                    .replace("*", "%2A")
                    .replace("%7E", "~"));
        }
        return url.build();
    }

    /** Fetches JSON. An empty reply gives a missing node. */
    public JsonNode get(HttpUrl url) {
        return send("GET", url, null);
    }

    /** Fetches JSON that need not exist. A 404 gives a missing node. */
    public JsonNode getIfPresent(HttpUrl url) {
        try {
            return get(url);
        } catch (ServiceException e) {
            if (e.status() != 404) {
                throw e;
            }
            return MissingNode.getInstance();
        }
    }

    /** Makes a call that is safe to repeat. */
    public JsonNode send(String method, HttpUrl url, @Nullable JsonNode body) {
        return retrying(
                retryAll,
                () -> attempt(
                        new HttpAttempts.Call(method, url, JSON_TYPE, body == null ? "" : body.toString(), false)));
    }

    /** Makes a call that is safe to repeat, with a body of any type, and returns the text of the reply. */
    public String sendText(String method, HttpUrl url, String type, String body, Map<String, String> headers) {
        HttpAttempts.Call call = new HttpAttempts.Call(method, url, type, body, false, Map.copyOf(headers));
        return retrying(retryAll, () -> attempt(call, Function.identity()));
    }

    /** Posts a form that is safe to repeat. */
    public JsonNode postForm(HttpUrl url, Map<String, String> fields) {
        String body = new TreeMap<>(fields)
                .entrySet().stream()
                        .map(field ->
                                field.getKey() + "=" + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
                        .collect(Collectors.joining("&"));
        return retrying(
                retryAll,
                () -> attempt(new HttpAttempts.Call("POST", url, "application/x-www-form-urlencoded", body, false)));
    }

    /** Posts a job. It is sent again only if it provably was not taken: there was no connection, or a 429. */
    public JsonNode submit(HttpUrl url, JsonNode body) {
        return submit("POST", url, body);
    }

    /** The same by another method. */
    public JsonNode submit(String method, HttpUrl url, JsonNode body) {
        return retrying(retryUntaken, () -> {
            try {
                admit(submissions);
                JsonNode reply = attempt(new HttpAttempts.Call(method, url, JSON_TYPE, body.toString(), true));
                CallScope.taken();
                return reply;
            } catch (ServiceException e) {
                if (e.isTransient() && !e.mayHaveTakenEffect()) {
                    CallScope.gate().ifPresent(CallScope.Gate::waiting);
                }
                throw e;
            }
        });
    }

    /** Resilience4j lets the interruption of a back-off out as a checked exception that nothing declares. */
    private static <T> T retrying(Retry retry, Supplier<T> attempt) {
        try {
            return retry.executeCallable(attempt::get);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            Thread.currentThread().interrupt();
            throw cutShort();
        }
    }

    private static ServiceException cutShort() {
        return new ServiceException(
                ServiceException.Kind.NOT_TAKEN,
                0,
                "the call was not sent, as the wait before it was cut short",
                Duration.ofHours(1));
    }

    private static void admit(RateLimiter limiter) {
        if (limiter.getMetrics().getAvailablePermissions() <= 0) {
            CallScope.gate().ifPresent(CallScope.Gate::waiting);
        }
        if (!limiter.acquirePermission()) {
            throw cutShort();
        }
    }

    private JsonNode attempt(HttpAttempts.Call call) {
        return attempt(call, Transport::parse);
    }

    private <T> T attempt(HttpAttempts.Call call, Function<String, T> reader) {
        if (CallScope.isPolling()) {
            admit(polls);
        }
        admit(calls);
        try {
            return breaker.executeSupplier(() -> reader.apply(exchange.send(call)));
        } catch (CallNotPermittedException e) {
            throw new ServiceException(
                    ServiceException.Kind.NOT_TAKEN,
                    0,
                    base.host() + " has been failing, so calls to it are paused; try again shortly",
                    pause);
        }
    }

    /** Reads JSON that a provider sent, also inside a string. */
    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw ServiceException.malformed("it is not JSON");
        }
    }

    /** A field of a reply that must be there. */
    public static String text(JsonNode reply, String field) {
        if (!reply.path(field).isValueNode()
                || reply.path(field).isNull()
                || reply.path(field).asText().isEmpty()) {
            throw ServiceException.malformed("it has no '" + field + "'");
        }
        return reply.path(field).asText();
    }

    /** A new, empty JSON object. */
    public static ObjectNode object() {
        return JSON.createObjectNode();
    }

    /**
     * The items of a paged list, each page fetched only when it is reached. It ends at an empty or repeated cursor.
     *
     * @param fetch gives the page at a cursor; the first has the empty one
     * @param field the array of items in a page
     * @param next gives the cursor that follows a page
     */
    public static Stream<JsonNode> pages(
            Function<String, JsonNode> fetch, String field, Function<JsonNode, String> next) {
        Set<String> seen = new HashSet<>(Set.of(""));
        return Stream.iterate(
                        fetch.apply(""),
                        page -> !page.isMissingNode(),
                        page -> seen.add(next.apply(page)) ? fetch.apply(next.apply(page)) : MissingNode.getInstance())
                .limit(MAX_PAGES)
                .flatMap(page -> JsonNodes.values(page.path(field)));
    }
}
