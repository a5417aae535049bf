package dev.quoin.verify.internal;

/** Counts the arithmetic of one comparison, and ends it at a limit. */
final class WorkLimit {
    private static final double LIMIT = 4e9;

    /** The circuits are too large to follow. */
    static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private double spent;

    void spend(double multiplications) {
        spent += multiplications;
        if (spent > LIMIT) {
            throw new Exhausted();
        }
    }
}
