package dev.quoin.remote.spi;

import java.util.Map;
import okhttp3.HttpUrl;

/** Proves to a provider who is calling. */
public interface Credentials {
    /** Adds no header. */
    Credentials NONE = (method, url, body) -> Map.of();

    /** The headers for one attempt at a call. */
    Map<String, String> headers(String method, HttpUrl url, byte[] body);

    /** Told that a call was refused with 401 or 403, and with what text. True if another attempt may now succeed. */
    default boolean renew(String refusal) {
        return false;
    }
}
