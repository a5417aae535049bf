package dev.quoin.remote.mock.internal.azure;

import static dev.quoin.remote.mock.internal.server.Http.require;

import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The part of Azure's blob storage that jobs use. A container is open to whoever has a signature for it that has not expired. */
final class AzureStorage {
    private static final String ROOT = "/mockstorage/";
    private static final Duration LIFETIME = Duration.ofDays(1);

    private final MockState mock;
    private final Map<String, Supplier<Optional<String>>> blobs = new HashMap<>();

    AzureStorage(MockApi api) {
        mock = api.mock;
        api.on("PUT " + ROOT + "*", (call, names) -> {
            authorise(call, names.get(0));
            require(call.query("restype").equals(List.of("container")), 400, "InvalidQueryParameterValue");
            throw new Http.Refusal(409, "ContainerAlreadyExists");
        });
        api.on("GET " + ROOT + "*", (call, names) -> {
            authorise(call, names.get(0));
            return reply(200, "", Map.of());
        });
        api.on("PUT " + ROOT + "*/*", (call, names) -> {
            authorise(call, names.get(0));
            require(call.header().apply("x-ms-blob-type").equals("BlockBlob"), 400, "MissingRequiredHeader");
            put(call.path(), () -> Optional.of(call.body()));
            return reply(201, "", Map.of());
        });
        api.on("GET " + ROOT + "*/*", this::download);
    }

    static boolean serves(Http.Call call) {
        return call.path().startsWith(ROOT);
    }

    static Http.Reply error(int status, String code) {
        return new Http.Reply(
                status,
                "<?xml version=\"1.0\" encoding=\"utf-8\"?><Error><Code>" + code + "</Code><Message>" + code
                        + "</Message></Error>",
                Map.of("x-ms-error-code", code, "Content-Type", "application/xml"));
    }

    /**
     * The signed URL of a container, or of a blob if its name is not empty. Azure's client counts on this creating the
     * container.
     */
    String sign(String origin, String container, String blob) {
        require(
                container.matches("[a-z0-9][a-z0-9-]{2,62}") && blob.matches("[\\w.-]*"),
                400,
                "the container or the blob has a name that is not allowed");
        String expiry = mock.now.plus(LIFETIME).truncatedTo(ChronoUnit.SECONDS).toString();
        return origin + ROOT + container + (blob.isEmpty() ? "" : "/" + blob) + "?sv=2023-01-03&sr=c&sp=racw&se="
                + URLEncoder.encode(expiry, StandardCharsets.UTF_8) + "&sig="
                + URLEncoder.encode(signature(container, expiry), StandardCharsets.UTF_8);
    }

    /** It has the characters of a real one that need escapes. */
    private static String signature(String container, String expiry) {
        return "mock-signature+" + Http.uuid(container + expiry) + "/=";
    }

    /** The container of a signed URL, or a refusal if the signature does not open it. */
    String container(String url) {
        Http.Call call = new Http.Call("GET", url.replaceFirst("^\\w+://[^/]+", ""), name -> "", "");
        require(serves(call), 400, "containerUri is not in the workspace's storage");
        String name = call.path().substring(ROOT.length());
        require(isSigned(call, name), 400, "containerUri is not the signed URL of a container");
        return name;
    }

    void put(String url, Supplier<Optional<String>> content) {
        blobs.put(URI.create(url).getPath(), content);
    }

    Optional<String> get(String url) {
        return blobs.getOrDefault(URI.create(url).getPath(), Optional::empty).get();
    }

    private boolean isSigned(Http.Call call, String container) {
        String expiry = call.first("se").orElse("");
        return call.query("sig").equals(List.of(signature(container, expiry)))
                && mock.now.isBefore(Instant.parse(expiry));
    }

    private void authorise(Http.Call call, String container) {
        require(isSigned(call, container), 403, "AuthenticationFailed");
    }

    /** Azure's clients ask for a range that is larger than any result here. */
    private Http.Reply download(Http.Call call, List<String> names) {
        authorise(call, names.get(0));
        String content = get(call.path()).orElseThrow(() -> new Http.Refusal(404, "BlobNotFound"));
        byte[] bytes = content.getBytes(StandardCharsets.UTF_8);
        Matcher range = Pattern.compile("bytes=(\\d{1,9})-(\\d{0,18})")
                .matcher(call.header().apply("x-ms-range"));
        if (!range.matches()) {
            return reply(200, content, Map.of());
        }
        int first = Integer.parseInt(range.group(1));
        int last = (int)
                Math.min(bytes.length - 1L, range.group(2).isEmpty() ? bytes.length : Long.parseLong(range.group(2)));
        require(first <= last, 416, "InvalidRange");
        return reply(
                206,
                new String(bytes, first, last - first + 1, StandardCharsets.UTF_8),
                Map.of("Content-Range", "bytes " + first + "-" + last + "/" + bytes.length));
    }

    private static Http.Reply reply(int status, String body, Map<String, String> more) {
        Map<String, String> headers = new HashMap<>(more);
        headers.putAll(Map.of(
                "ETag",
                "\"0x1\"",
                "Last-Modified",
                "Thu, 01 Jan 2026 00:00:00 GMT",
                "x-ms-blob-type",
                "BlockBlob",
                "Content-Type",
                "application/octet-stream"));
        return new Http.Reply(status, body, headers);
    }
}
