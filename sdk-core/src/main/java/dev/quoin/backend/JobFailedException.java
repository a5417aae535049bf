package dev.quoin.backend;

import dev.quoin.circuit.QuoinException;
import org.jspecify.annotations.Nullable;

/** A job started but gave no result. */
public final class JobFailedException extends QuoinException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with the reason. */
    public JobFailedException(String message) {
        super(message);
    }

    /** Creates the exception with the reason, and the fault behind it. */
    public JobFailedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
