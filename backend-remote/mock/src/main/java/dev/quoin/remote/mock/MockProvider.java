package dev.quoin.remote.mock;

import dev.quoin.backend.Backend;
import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Request;
import dev.quoin.remote.DeviceSnapshot;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.spi.Emulator;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/** Provides the backends {@code mock:PROVIDER}, {@code mock:PROVIDER:DEVICE} and, for a {@link DeviceSnapshot}, {@code mock:FILE.json}. Each
 * is a real adapter with a mock of its own. The setting {@code mock.placeholderShots} is {@link MockServer#placeholderShots}. */
public final class MockProvider implements BackendProvider, Emulator {
    private static final String PLACEHOLDER_SHOTS = SETTING_PREFIX + "placeholderShots";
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
        return start(id, Map.of());
    }

    @Override
    public Session start(String id, Map<String, String> settings) {
        settings.forEach((name, value) -> {
            if (!name.equals(PLACEHOLDER_SHOTS) || !value.matches("true|false")) {
                throw new IllegalArgumentException("a mock's only setting is " + PLACEHOLDER_SHOTS
                        + ", true or false, but got '" + name + "=" + value + "'");
            }
        });
        String[] parts = id.split(":", 3);
        boolean snapshot = id.toLowerCase(Locale.ROOT).endsWith(".json") && parts.length > 1;
        MockServer server = snapshot
                ? MockServer.start(DeviceSnapshot.read(Path.of(id.split(":", 2)[1])))
                : MockServer.start(parts.length > 1 ? parts[1] : "");
        server.seed(new SplittableRandom().nextLong())
                .placeholderShots(Boolean.parseBoolean(settings.get(PLACEHOLDER_SHOTS)));
        return new Running(
                server,
                server.provider() + ":"
                        + (parts.length > 2 && !snapshot
                                ? parts[2]
                                : server.devices().get(0)));
    }

    private record Running(MockServer server, String backendId) implements Session {
        @Override
        public Map<String, String> settings() {
            return server.settings();
        }

        @Override
        public Marks marks() {
            return server::mark;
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
