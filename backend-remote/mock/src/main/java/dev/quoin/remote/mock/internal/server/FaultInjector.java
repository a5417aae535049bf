package dev.quoin.remote.mock.internal.server;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.extension.ResponseDefinitionTransformerV2;
import com.github.tomakehurst.wiremock.http.ResponseDefinition;
import com.github.tomakehurst.wiremock.stubbing.ServeEvent;
import dev.quoin.remote.mock.Fault;
import dev.quoin.remote.mock.MockServer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes each call from WireMock to an API, doing the scripted faults on the way and recording what passed. */
public final class FaultInjector implements ResponseDefinitionTransformerV2 {
    private static final int STALL_MILLIS = 600_000;
    private static final List<Fault> RANDOM = Stream.of(Fault.values())
            .filter(fault -> fault != Fault.STALLED && fault != Fault.ACCEPTED_THEN_STALLED)
            .toList();
    private static final Set<Fault> UNANSWERED = EnumSet.of(
            Fault.DISCONNECTED, Fault.STALLED, Fault.ACCEPTED_THEN_DISCONNECTED, Fault.ACCEPTED_THEN_STALLED);

    /** The faults for the next calls of any kind. */
    public final Deque<Fault> callFaults = new ArrayDeque<>();
    /** The faults for the next submissions. */
    public final Deque<Fault> submissionFaults = new ArrayDeque<>();
    /** The status that each pattern of paths is answered with. */
    public final Map<Pattern, Integer> failing = new LinkedHashMap<>();
    /** The calls so far. */
    public final List<MockServer.Recorded> recorded = new ArrayList<>();

    private final MockState mock;
    private final MockApi api;
    private Random random = new Random(0);
    private double share;

    /** Stands in front of one provider's API. */
    public FaultInjector(MockState mock, MockApi api) {
        this.mock = mock;
        this.api = api;
    }

    /** Does a random fault to this share of all calls. */
    public void randomFaults(double share, long seed) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("a share of calls is from 0 to 1, but got " + share);
        }
        this.share = share;
        random = new Random(seed);
    }

    /** Ends all faults. */
    public void clearFaults() {
        callFaults.clear();
        submissionFaults.clear();
        failing.clear();
        share = 0;
    }

    @Override
    public String getName() {
        return "quoin";
    }

    @Override
    public ResponseDefinition transform(ServeEvent event) {
        var request = event.getRequest();
        Http.Call call = new Http.Call(
                request.getMethod().getName(),
                request.getUrl(),
                name -> Objects.requireNonNullElse(request.getHeader(name), ""),
                request.getBodyAsString());
        synchronized (mock) {
            Fault fault = nextFault(call);
            Http.Reply reply = answer(call, fault);
            boolean answered = !UNANSWERED.contains(fault);
            boolean secret = api.isSignIn(call);
            recorded.add(new MockServer.Recorded(
                    call.method(),
                    call.url(),
                    secret ? "" : call.body(),
                    answered ? reply.status() : 0,
                    answered && !secret ? reply.body() : ""));
            ResponseDefinitionBuilder response =
                    new ResponseDefinitionBuilder().withStatus(reply.status()).withBody(reply.body());
            Map<String, String> headers = new HashMap<>(reply.headers());
            headers.putIfAbsent("Content-Type", reply.body().startsWith("<") ? "text/xml" : "application/json");
            headers.put("Content-Length", Integer.toString(reply.body().getBytes(StandardCharsets.UTF_8).length));
            headers.forEach(response::withHeader);
            if (!answered) {
                response.withFault(com.github.tomakehurst.wiremock.http.Fault.EMPTY_RESPONSE)
                        .withFixedDelay(
                                fault == Fault.STALLED || fault == Fault.ACCEPTED_THEN_STALLED ? STALL_MILLIS : 0);
            }
            return response.build();
        }
    }

    private @Nullable Fault nextFault(Http.Call call) {
        if (api.isSubmission(call) && !submissionFaults.isEmpty()) {
            return submissionFaults.remove();
        }
        return !callFaults.isEmpty()
                ? callFaults.remove()
                : random.nextDouble() < share ? RANDOM.get(random.nextInt(RANDOM.size())) : null;
    }

    private Http.Reply answer(Http.Call call, @Nullable Fault fault) {
        for (Map.Entry<Pattern, Integer> rule : failing.entrySet()) {
            if (rule.getKey().matcher(call.path()).matches()) {
                return rule.getValue() < 400
                        ? new Http.Reply(rule.getValue(), "")
                        : api.error(rule.getValue(), "this call was told to fail");
            }
        }
        mock.sabotage = fault == Fault.FAILED_JOB;
        if (fault == null) {
            return api.answer(call);
        }
        Http.Reply unavailable = api.error(503, "the service is unavailable");
        return switch (fault) {
            case THROTTLED -> api.error(429, "too many requests");
            case SERVER_ERROR, DISCONNECTED, STALLED -> unavailable;
            case EXPIRED_TOKEN -> {
                mock.tokens.clear();
                yield api.expired();
            }
            case ACCEPTED_THEN_SERVER_ERROR -> {
                api.answer(call);
                // OkHttp repeats a call by itself on this header, unless it has been told not to.
                yield new Http.Reply(503, unavailable.body(), Map.of("Retry-After", "0"));
            }
            case MALFORMED_BODY -> {
                Http.Reply whole = api.answer(call);
                yield new Http.Reply(
                        whole.status(), whole.body().substring(0, whole.body().length() / 2), whole.headers());
            }
            default -> api.answer(call);
        };
    }
}
