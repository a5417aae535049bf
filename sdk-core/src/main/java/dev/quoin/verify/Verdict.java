package dev.quoin.verify;

import java.util.Locale;

/**
 * What the {@link Verifier} found.
 *
 * @param answer whether the circuits are equal
 * @param method how that was decided
 * @param detail the witness of a difference, the distance found, or why nothing was decided
 */
public record Verdict(Answer answer, Method method, String detail) {
    /** The possible findings. */
    public enum Answer {
        /** They agree within epsilon. */
        EQUAL,
        /** They differ by more. */
        DIFFERENT,
        /** Neither could be shown. */
        UNDECIDED
    }

    /** The ways of comparing. */
    public enum Method {
        /** Their shapes alone: widths, registers, or equal operations. */
        STRUCTURE,
        /** Their whole matrices. */
        DENSE_MATRIX,
        /** Their exact action on Pauli operators; for Clifford circuits. */
        TABLEAU,
        /** Their action on seeded random states. A difference is certain, and equality highly likely. */
        RANDOM_STATES,
        /** Their two-qubit blocks, matched one by one; for a circuit of any width and a routed form of it. */
        BLOCKS,
        /** Their Pauli rotations, and the Clifford gates that are left; for any width. */
        PAULI_ROTATIONS
    }

    @Override
    public String toString() {
        return (answer + " (" + method + ")").toLowerCase(Locale.ROOT).replace('_', ' ') + ": " + detail;
    }
}
