package dev.quoin.remote.spi;

import dev.quoin.circuit.QuoinException;
import java.time.Duration;

/** A call to a provider failed. The message holds no secret. */
public final class ServiceException extends QuoinException {
    private static final long serialVersionUID = 1L;

    /** What is known of a failed call. */
    enum Kind {
        /** It never left, or was turned away for now. */
        NOT_TAKEN,
        /** It was turned away for good. */
        REFUSED,
        /** It may have taken effect. */
        UNCLEAR,
        /** It may have taken effect, and the reply makes no sense. */
        UNREADABLE
    }

    private final Kind kind;
    private final int status;
    private final Duration retryAfter;

    ServiceException(Kind kind, int status, String message, Duration retryAfter) {
        super(message);
        this.kind = kind;
        this.status = status;
        this.retryAfter = retryAfter;
    }

    /** For a reply that makes no sense. The call may have taken effect, and asking again may help. */
    public static ServiceException malformed(String problem) {
        return new ServiceException(Kind.UNREADABLE, 0, "the provider's reply is malformed: " + problem, Duration.ZERO);
    }

    /** For a reply that says, whatever its HTTP status, that there is no such thing. */
    public static ServiceException notFound(String message) {
        return new ServiceException(Kind.REFUSED, 404, message, Duration.ZERO);
    }

    /** For a call that could not be made for now, and certainly has had no effect. */
    public static ServiceException unavailable(String message) {
        return new ServiceException(Kind.NOT_TAKEN, 0, message, Duration.ZERO);
    }

    /** Whether a reply came that makes no sense. That is worth a few more tries, but unlike an outage it seldom ends by itself. */
    public boolean isUnreadable() {
        return kind == Kind.UNREADABLE;
    }

    /** The HTTP status, or 0 if there was no reply. */
    public int status() {
        return status;
    }

    /** Whether the provider may have acted on the call. */
    public boolean mayHaveTakenEffect() {
        return kind == Kind.UNCLEAR || kind == Kind.UNREADABLE;
    }

    /** Whether the same call may work later. */
    public boolean isTransient() {
        return kind != Kind.REFUSED;
    }

    /** How long the provider asked to be left alone; zero if it did not say. */
    public Duration retryAfter() {
        return retryAfter;
    }
}
