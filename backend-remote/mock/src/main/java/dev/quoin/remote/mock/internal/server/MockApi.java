package dev.quoin.remote.mock.internal.server;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.QuoinException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One provider's routes and devices. */
public abstract class MockApi {
    /** The dummy key that every mock accepts. */
    public static final String KEY = "mock-api-key";

    private record Route(String method, Pattern path, BiFunction<Http.Call, List<String>, Http.Reply> handler) {}

    /** The jobs, the tokens and the clock. */
    public final MockState mock;
    /** Each device's documents, in the provider's own JSON. */
    public final Map<String, List<JsonNode>> devices = new LinkedHashMap<>();

    private final List<Route> routes = new ArrayList<>();

    /** Starts with no routes and no devices. */
    public MockApi(MockState mock) {
        this.mock = mock;
    }

    /** The path that its routes begin with. */
    public abstract String basePath();

    /** The adapter's settings for signing in. */
    public abstract Map<String, String> credentials();

    /** The variables that point clients at a mock with this origin. */
    public abstract Map<String, String> environment(String origin);

    /** Whether a call creates a job. */
    public abstract boolean isSubmission(Http.Call call);

    /** Whether the call or its reply holds credentials. */
    public boolean isSignIn(Http.Call call) {
        return call.path().endsWith("/token");
    }

    /** Refuses a call whose credentials are wrong. */
    public abstract void authenticate(Http.Call call);

    /** An error, in the provider's own form. */
    public abstract Http.Reply error(int status, String message);

    /** An error for one call, where the provider's services differ in their forms. */
    public Http.Reply error(Http.Call call, int status, String message) {
        return error(status, message);
    }

    /** The reply to a token that has expired. */
    public Http.Reply expired() {
        return error(401, "the token has expired");
    }

    /** Adds a device from the provider's own JSON. */
    public void addDevice(String name, List<JsonNode> documents) {
        if (documents.isEmpty() || !documents.stream().allMatch(JsonNode::isObject)) {
            throw new IllegalArgumentException("a device needs its provider's JSON objects; see MockServer.addDevice");
        }
        devices.put(name, documents);
    }

    /** A device's documents, or a refusal if there is no such device. */
    public final List<JsonNode> device(String name) {
        List<JsonNode> documents = devices.get(name);
        if (documents == null) {
            throw new Http.Refusal(404, "there is no device '" + name + "'; there are " + devices.keySet());
        }
        return documents;
    }

    /** In {@code route}, such as "GET /jobs/*", each star is one segment and is passed to the handler. */
    public final void on(String route, BiFunction<Http.Call, List<String>, Http.Reply> handler) {
        String[] parts = route.split(" ", 2);
        routes.add(new Route(parts[0], Pattern.compile(parts[1].replace("*", "([^/]+)")), handler));
    }

    /** Routes a call, and dresses any refusal as the provider's error. */
    public final Http.Reply answer(Http.Call call) {
        try {
            for (Route route : routes) {
                Matcher matcher = route.path.matcher(call.path());
                if (route.method.equals(call.method()) && matcher.matches()) {
                    authenticate(call);
                    return route.handler.apply(
                            call,
                            IntStream.rangeClosed(1, matcher.groupCount())
                                    .mapToObj(group -> Http.decode(matcher.group(group)))
                                    .toList());
                }
            }
            return error(404, "there is no route " + call.method() + " " + call.path());
        } catch (Http.Refusal e) {
            return error(call, e.status, String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException | QuoinException | DateTimeException e) {
            return error(400, String.valueOf(e.getMessage()));
        }
    }

    /** A successful reply. */
    public static Http.Reply ok(Object body) {
        return new Http.Reply(200, body);
    }

    /** X·cos φ + Y·sin φ. */
    public static Matrix axis(double phi) {
        return Matrix.of(new Complex[][] {{Complex.ZERO, Complex.phase(-phi)}, {Complex.phase(phi), Complex.ZERO}});
    }

    /** cos(θ/2)·I − i·sin(θ/2)·P. Noise models know it by {@code name}, which is Quoin's for that gate. */
    public static Gate rotation(String name, double theta, Matrix pauli) {
        return Gate.of(
                name,
                Matrix.identity(pauli.qubits())
                        .times(new Complex(Math.cos(theta / 2), 0))
                        .plus(pauli.times(new Complex(0, -Math.sin(theta / 2)))));
    }

    /** Pauli Z. */
    public static Matrix z() {
        return Matrix.diagonal(Complex.ONE, new Complex(-1, 0));
    }

    /** An outcome as a list whose element j is the bit of {@code qubits.get(j)}. */
    public static List<Integer> row(BigInteger outcome, List<Integer> qubits) {
        return qubits.stream().map(qubit -> outcome.testBit(qubit) ? 1 : 0).toList();
    }

    /** The same as a string, with the first of {@code qubits} leftmost. */
    public static String digits(BigInteger outcome, List<Integer> qubits) {
        return row(outcome, qubits).stream().map(String::valueOf).collect(Collectors.joining());
    }

    /** The numbers from 0 up to but not including {@code count}. */
    public static List<Integer> range(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    /** A made-up figure for one qubit or link, always the same. Figures are log-normal about the median, as real ones are. */
    public static double scatter(double median, double spread, String kind, int which) {
        SplittableRandom random = new SplittableRandom(1_000_003L * kind.hashCode() + which);
        double normal = random.doubles(12).sum() - 6;
        return new BigDecimal(median * StrictMath.exp(spread * normal), new MathContext(4)).doubleValue();
    }
}
