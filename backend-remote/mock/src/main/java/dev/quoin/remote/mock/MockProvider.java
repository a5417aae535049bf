package dev.quoin.remote.mock;

import dev.quoin.backend.Backend;
import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Request;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.spi.Emulator;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Provides the backends {@code mock:PROVIDER} and {@code mock:PROVIDER:DEVICE}: a real adapter with a mock of its own. */
public final class MockProvider implements BackendProvider, Emulator {
    /** For {@link java.util.ServiceLoader}. */
    public MockProvider() {}

    @Override
    public String name() {
        return "mock";
    }

    @Override
    public String description() {
        return "each provider's API on this machine, with no account and no cost";
    }

    @Override
    public List<String> backendIds() {
        return MockServer.providers().stream()
                .flatMap(provider -> MockServer.api(provider, new MockState(Instant.EPOCH)).devices.keySet().stream()
                        .map(device -> "mock:" + provider + ":" + device))
                .toList();
    }

    @Override
    public Backend open(String id) {
        return open(id, Map.of());
    }

    @Override
    public Backend open(String id, Map<String, String> settings) {
        return RemoteBackend.builder(id).settings(settings).open();
    }

    @Override
    public Session start(String id) {
        String[] parts = id.split(":", 3);
        MockServer server = MockServer.start(parts.length > 1 ? parts[1] : "").seed(new SplittableRandom().nextLong());
        return new Running(
                server,
                parts[1] + ":" + (parts.length > 2 ? parts[2] : server.devices().get(0)));
    }

    private record Running(MockServer server, String backendId) implements Session {
        @Override
        public Map<String, String> settings() {
            return server.settings();
        }

        @Override
        public void expect(String label, Request request) {
            server.expect(label, request);
        }

        @Override
        public void close() {
            server.close();
        }
    }
}
