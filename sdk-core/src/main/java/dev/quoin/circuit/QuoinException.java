package dev.quoin.circuit;

import org.jspecify.annotations.Nullable;

/** Work that Quoin cannot do as asked. The message gives the cause and, where there is one, the way out. */
public class QuoinException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with a message meant for the user. */
    public QuoinException(String message) {
        super(message);
    }

    /** Creates an exception with a message meant for the user, and the fault behind it. */
    public QuoinException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
