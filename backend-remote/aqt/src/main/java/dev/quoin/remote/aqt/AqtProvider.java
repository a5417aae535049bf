package dev.quoin.remote.aqt;

import dev.quoin.remote.RemoteProvider;
import dev.quoin.remote.aqt.internal.AqtService;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import java.util.Set;

/** Provides AQT's trapped-ion devices and simulators. */
public final class AqtProvider extends RemoteProvider {
    /** For {@link java.util.ServiceLoader}. */
    public AqtProvider() {}

    @Override
    public String name() {
        return "aqt";
    }

    @Override
    public String description() {
        return "AQT's trapped-ion devices and simulators";
    }

    @Override
    protected Set<String> settingNames() {
        return Set.of("token", "clientId", "clientSecret", "authEndpoint", "home");
    }

    @Override
    protected Service connect(Settings settings) {
        return new AqtService(settings);
    }
}
