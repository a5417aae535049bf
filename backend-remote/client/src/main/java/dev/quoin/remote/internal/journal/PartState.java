package dev.quoin.remote.internal.journal;

import java.util.Optional;

/**
 * Where one of a provider's jobs stands. Every change goes through {@link #after}, so this is the whole state machine.
 * The names are a stored format.
 */
public enum PartState {
    /** Certainly not sent. */
    PENDING,
    /** About to leave, or gone with no reply so far. */
    SENDING,
    /** The reply was lost, and the job has not been found. */
    UNKNOWN,
    /** Waiting at the provider. */
    QUEUED,
    /** Running at the provider. */
    RUNNING,
    /** Its results are stored. */
    DONE,
    /** Refused, or failed at the provider. */
    FAILED,
    /** Withdrawn before it was sent, or stopped at the provider. */
    CANCELLED;

    /** What can happen to a part. */
    public enum Event {
        /** It is about to be posted. */
        SEND,
        /** It provably did not arrive, or was turned away for now. */
        NOT_TAKEN,
        /** It was turned away for good. */
        REFUSED,
        /** It may have arrived, and cannot be found. */
        LOST,
        /** The provider's id for it is known: from the reply, from a search, or from the user. */
        ACCEPTED,
        /** The user wants it sent again. */
        RESEND,
        /** The user wants it stopped. The wish is kept, whether or not the state changes. */
        CANCEL,
        /** The provider says that it waits. */
        SEEN_QUEUED,
        /** The provider says that it runs. */
        SEEN_RUNNING,
        /** The provider has given its results. */
        SEEN_DONE,
        /** The provider says that it failed. */
        SEEN_FAILED,
        /** The provider says that it was cancelled. */
        SEEN_CANCELLED
    }

    /** The state that an event leads to, or none if it cannot happen here. */
    public Optional<PartState> after(Event event) {
        return Optional.ofNullable(
                switch (this) {
                    case PENDING ->
                        switch (event) {
                            case SEND -> SENDING;
                            case NOT_TAKEN -> PENDING;
                            case REFUSED -> FAILED;
                            case CANCEL -> CANCELLED;
                            default -> null;
                        };
                    case SENDING ->
                        switch (event) {
                            case ACCEPTED -> QUEUED;
                            case NOT_TAKEN -> PENDING;
                            case REFUSED -> FAILED;
                            case LOST -> UNKNOWN;
                            case CANCEL -> SENDING;
                            default -> null;
                        };
                    case UNKNOWN ->
                        switch (event) {
                            case ACCEPTED -> QUEUED;
                            case RESEND -> PENDING;
                            case CANCEL -> UNKNOWN;
                            default -> null;
                        };
                    case QUEUED, RUNNING ->
                        switch (event) {
                            case SEEN_QUEUED -> QUEUED;
                            case SEEN_RUNNING -> RUNNING;
                            case SEEN_DONE -> DONE;
                            case SEEN_FAILED -> FAILED;
                            case SEEN_CANCELLED -> CANCELLED;
                            case CANCEL -> this;
                            default -> null;
                        };
                    case FAILED -> event == Event.RESEND ? PENDING : null;
                    case DONE, CANCELLED -> null;
                });
    }

    /** Whether the provider has it, and it has not ended. */
    public boolean isAtProvider() {
        return this == QUEUED || this == RUNNING;
    }

    /** Whether it may have arrived, with no id known for it. */
    public boolean isInDoubt() {
        return this == SENDING || this == UNKNOWN;
    }
}
