package dev.quoin.remote.azure.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** The workspace's storage, which holds each job's input and output. Its URLs are signed, and so are secrets. */
final class BlobStorage {
    private static final String VERSION = "2023-01-03";

    private final Settings settings;
    private final AzureWorkspace workspace;

    BlobStorage(Settings settings, AzureWorkspace workspace) {
        this.settings = settings;
        this.workspace = workspace;
    }

    /** Creates a container if need be, and returns its signed URL. */
    HttpUrl container(String name) {
        HttpUrl container = sign(Transport.object().put("containerName", name));
        try {
            put(container.newBuilder().addQueryParameter("restype", "container").build(), "", Map.of());
        } catch (ServiceException e) {
            // The service may have made it, and then need not allow making another.
            if (e.status() != 409 && e.status() != 403) {
                throw e;
            }
        }
        return container;
    }

    /** Returns the blob's URL, without a signature. */
    HttpUrl upload(HttpUrl container, String name, String text) {
        HttpUrl blob = container.newBuilder().addPathSegment(name).build();
        put(blob, text, Map.of("x-ms-blob-type", "BlockBlob"));
        return blob.newBuilder().query(null).build();
    }

    private void put(HttpUrl url, String text, Map<String, String> more) {
        Map<String, String> headers = new HashMap<>(more);
        headers.put("x-ms-version", VERSION);
        headers.put(
                "x-ms-date",
                DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.US)
                        .format(Instant.now().atOffset(ZoneOffset.UTC)));
        workspace.http().sendText("PUT", url, "text/plain", text, headers);
    }

    /** Reads a blob, under a new signature if its own is missing or has expired. */
    JsonNode read(String address) {
        HttpUrl url = concealed(address);
        try {
            if (url.queryParameter("sig") != null) {
                return workspace.http().get(url);
            }
        } catch (ServiceException e) {
            if (e.status() != 403) {
                throw e;
            }
        }
        List<String> path = url.pathSegments();
        return workspace
                .http()
                .get(sign(Transport.object()
                        .put("containerName", path.get(path.size() - 2))
                        .put("blobName", path.get(path.size() - 1))));
    }

    private HttpUrl sign(JsonNode blob) {
        return concealed(
                Transport.text(workspace.http().send("POST", workspace.url("storage", "sasUri"), blob), "sasUri"));
    }

    /** Errors may quote a signature with or without its escapes. */
    private HttpUrl concealed(String address) {
        HttpUrl url = HttpUrl.parse(address);
        if (url == null) {
            throw ServiceException.malformed("a blob's address is no URL");
        }
        Stream.concat(
                        Stream.ofNullable(url.queryParameter("sig")),
                        Pattern.compile("[?&]sig=([^&]+)")
                                .matcher(address)
                                .results()
                                .map(found -> found.group(1)))
                .filter(signature -> signature.matches("[!-~]+"))
                .forEach(settings::conceal);
        return url;
    }
}
