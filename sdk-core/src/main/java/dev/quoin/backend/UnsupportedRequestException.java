package dev.quoin.backend;

import dev.quoin.circuit.QuoinException;

/** A backend cannot run a request. Nothing was sent or allocated. */
public final class UnsupportedRequestException extends QuoinException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with the reason and a way out. */
    public UnsupportedRequestException(String message) {
        super(message);
    }
}
