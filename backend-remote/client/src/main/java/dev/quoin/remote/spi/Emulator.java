package dev.quoin.remote.spi;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import java.util.Map;
import java.util.TreeSet;

/**
 * A {@link dev.quoin.backend.BackendProvider} that also implements this has backends that are a real adapter talking to
 * a mock of its own.
 */
public interface Emulator {
    /** What the settings that are for the mock, and not for its adapter, start with. */
    String SETTING_PREFIX = "mock.";

    /** Says of a result what no provider's API can: that it is approximate, or was not simulated. */
    interface Marks {
        /** Marks a result for the provider's job with this label, which is a part of it. */
        void mark(String label, Result.Builder result);
    }

    /** One running mock. */
    interface Session extends AutoCloseable {
        /** Its marks. */
        default Marks marks() {
            return (label, result) -> {};
        }
        /** The id of the adapter's backend, such as {@code ibm:mock_heron}. */
        String backendId();

        /** The settings that point the adapter at the mock. */
        Map<String, String> settings();

        /**
         * Has the jobs whose labels start with {@code label} run with a request's noise, seed and tolerance, which no
         * provider's API carries.
         */
        void expect(String label, Request request);

        /** Stops the mock. */
        @Override
        void close();
    }

    /** Starts the mock for one of its backends. */
    Session start(String id);

    /** The same with settings whose names start with {@link #SETTING_PREFIX}. */
    default Session start(String id, Map<String, String> settings) {
        if (!settings.isEmpty()) {
            throw new IllegalArgumentException("'" + id + "' has no setting " + new TreeSet<>(settings.keySet()));
        }
        return start(id);
    }
}
