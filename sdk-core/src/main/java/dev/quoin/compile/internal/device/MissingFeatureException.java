package dev.quoin.compile.internal.device;

import dev.quoin.circuit.QuoinException;

/** A circuit needs one of the {@linkplain Target.Feature features} that its target lacks. */
public final class MissingFeatureException extends QuoinException {
    private static final long serialVersionUID = 1L;

    MissingFeatureException(String message) {
        super(message);
    }
}
