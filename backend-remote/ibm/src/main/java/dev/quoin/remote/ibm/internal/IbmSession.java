package dev.quoin.remote.ibm.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The session or batch that a backend's jobs join. One of its own opens with the first job, and closes with the backend. */
final class IbmSession {
    private final Settings settings;
    private final Supplier<Transport> http;
    private final Optional<String> mode;
    private final Optional<String> joined;
    private final OptionalLong seconds;
    private @Nullable String own;

    IbmSession(Settings settings, Supplier<Transport> http) {
        this.settings = settings;
        this.http = http;
        mode = settings.choice("session", "dedicated", "batch");
        joined = settings.get("sessionId");
        seconds = settings.get("sessionSeconds").isPresent()
                ? OptionalLong.of(settings.number("sessionSeconds", 1))
                : OptionalLong.empty();
        if (mode.isPresent() && joined.isPresent()) {
            throw new IllegalArgumentException(
                    "the setting 'session' opens a session, and 'sessionId' joins one; give one of the two");
        } else if (seconds.isPresent() && mode.isEmpty()) {
            throw new IllegalArgumentException(
                    "the setting 'sessionSeconds' is for a new session; set 'session' to dedicated or batch");
        }
    }

    /** A session that is opened twice, after a lost reply, costs nothing: its time starts with its first job. */
    synchronized Optional<String> id(String device) {
        if (mode.isPresent() && own == null) {
            ObjectNode request = Transport.object().put("mode", mode.get()).put("backend", device);
            seconds.ifPresent(limit -> request.put("max_ttl", limit));
            own = Transport.text(http.get().send("POST", http.get().url("sessions"), request), "id");
        }
        return joined.or(() -> Optional.ofNullable(own));
    }

    /** Its jobs still run to their end. */
    synchronized void close() {
        if (own == null) {
            return;
        }
        try {
            http.get()
                    .send(
                            "PATCH",
                            http.get().url("sessions", own),
                            Transport.object().put("accepting_jobs", false));
        } catch (ServiceException e) {
            if (e.status() != 404) {
                settings.listener()
                        .onWarning("ibm's session " + own
                                + " is still open, and may be billed until it times out; close it in IBM's console: "
                                + e.getMessage());
            }
        }
        own = null;
    }
}
