package dev.quoin.remote.spi;

import dev.quoin.backend.Request;
import java.util.Map;

/** A {@link dev.quoin.backend.BackendProvider} that also implements this has backends that are a real adapter talking to a mock of its own. */
public interface Emulator {
    /** One running mock. */
    interface Session extends AutoCloseable {
        /** The id of the adapter's backend, such as {@code ibm:mock_heron}. */
        String backendId();

        /** The settings that point the adapter at the mock. */
        Map<String, String> settings();

        /** Has the jobs whose labels start with {@code label} run with a request's noise and seed, which no provider's API carries. */
        void expect(String label, Request request);

        /** Stops the mock. */
        @Override
        void close();
    }

    /** Starts the mock for one of its backends. */
    Session start(String id);
}
