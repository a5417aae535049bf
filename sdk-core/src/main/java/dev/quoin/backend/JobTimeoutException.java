package dev.quoin.backend;

import dev.quoin.circuit.QuoinException;

/** A wait for a job ran out. The job itself goes on, and can be waited for again. */
public final class JobTimeoutException extends QuoinException {
    private static final long serialVersionUID = 1L;

    JobTimeoutException(String message, Throwable cause) {
        super(message, cause);
    }
}
