package dev.quoin.backend;

import dev.quoin.circuit.QuoinException;

/** A provider may or may not have accepted a job. It was not sent again, and the message says what to look for. */
public final class OutcomeUnknownException extends QuoinException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public OutcomeUnknownException(String message) {
        super(message);
    }
}
