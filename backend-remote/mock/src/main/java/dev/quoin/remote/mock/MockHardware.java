package dev.quoin.remote.mock;

import dev.quoin.backend.Backend;
import dev.quoin.remote.DeviceSnapshot;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A JUnit 5 extension that gives each test a fresh {@link MockServer}.
 *
 * <pre>
 * &#64;RegisterExtension MockHardware ibm = MockHardware.of("ibm");
 *
 * &#64;Test void aBellPairAgrees() {
 *     assertThat(ibm.backend().run(bell, 100).counts().asMap()).containsOnlyKeys("00", "11");
 * }
 * </pre>
 */
public final class MockHardware implements BeforeEachCallback, AfterEachCallback {
    private final Supplier<MockServer> starter;
    private final Map<String, Backend> backends = new ConcurrentHashMap<>();
    private @Nullable MockServer server;

    private MockHardware(Supplier<MockServer> starter) {
        this.starter = starter;
    }

    /** The extension for {@code aqt}, {@code azure}, {@code braket}, {@code ibm}, {@code ionq} or {@code iqm}. */
    public static MockHardware of(String provider) {
        return new MockHardware(() -> MockServer.start(provider));
    }

    /** The extension whose default device is that of a snapshot. */
    public static MockHardware of(DeviceSnapshot device) {
        return new MockHardware(() -> MockServer.start(device));
    }

    /** This test's server, to script and to inspect. */
    public MockServer server() {
        if (server == null) {
            throw new IllegalStateException(
                    "the mock runs only during a test; put it in a field with @RegisterExtension");
        }
        return server;
    }

    /** The real adapter for the default device. It is closed after the test. */
    public Backend backend() {
        return backend(server().devices().get(0));
    }

    /** The real adapter for a device. It is closed after the test. */
    public Backend backend(String device) {
        return backends.computeIfAbsent(device, server()::backend);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        server = starter.get();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        backends.values().forEach(Backend::close);
        backends.clear();
        if (server != null) {
            server.close();
            server = null;
        }
    }
}
