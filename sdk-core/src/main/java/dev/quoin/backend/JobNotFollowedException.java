package dev.quoin.backend;

import dev.quoin.circuit.QuoinException;
import org.jspecify.annotations.Nullable;

/**
 * Quoin has stopped asking a provider about a job, because asking keeps failing or the backend was closed. The job has not
 * failed: it may still run and be billed, so wait for it again, and do not submit it again.
 */
public final class JobNotFollowedException extends QuoinException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with the reason, and any fault behind it. */
    public JobNotFollowedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
