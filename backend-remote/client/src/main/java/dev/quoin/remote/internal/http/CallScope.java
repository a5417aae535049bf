package dev.quoin.remote.internal.http;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells the transport what the calls on this thread are for, past adapters that need not know: a poll, which gives way to
 * other calls, or a submission, which may be withdrawn up to the moment that it leaves.
 */
public final class CallScope {
    /** Watches the attempts at one submission. */
    public interface Gate {
        /** An attempt is about to leave. It throws to keep that from happening. */
        void leaving();

        /** No attempt has been taken, and there will be a wait before the next. */
        void waiting();
    }

    private static final ThreadLocal<CallScope> CURRENT = ThreadLocal.withInitial(() -> new CallScope(false, null));

    private final boolean polling;
    private @Nullable Gate gate;

    private CallScope(boolean polling, @Nullable Gate gate) {
        this.polling = polling;
        this.gate = gate;
    }

    /** Runs calls that give way to others. */
    public static <T> T polling(Supplier<T> calls) {
        return new CallScope(true, null).run(calls);
    }

    /** Runs the calls of one submission. */
    public static <T> T submitting(Gate gate, Supplier<T> calls) {
        return new CallScope(false, gate).run(calls);
    }

    private <T> T run(Supplier<T> calls) {
        CallScope outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return calls.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Whether this thread's calls give way to others. */
    public static boolean isPolling() {
        return CURRENT.get().polling;
    }

    /** The gate of the submission that this thread is making. */
    public static Optional<Gate> gate() {
        return Optional.ofNullable(CURRENT.get().gate);
    }

    /** Says that the provider has taken something, after which the submission can no longer count as unsent. */
    public static void taken() {
        CURRENT.get().gate = null;
    }
}
