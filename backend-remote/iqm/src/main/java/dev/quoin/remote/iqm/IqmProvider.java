package dev.quoin.remote.iqm;

import dev.quoin.remote.RemoteProvider;
import dev.quoin.remote.iqm.internal.IqmService;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import java.util.Set;

/** Provides IQM's superconducting devices, on Resonance or on a server of one's own. */
public final class IqmProvider extends RemoteProvider {
    /** For {@link java.util.ServiceLoader}. */
    public IqmProvider() {}

    @Override
    public String name() {
        return "iqm";
    }

    @Override
    public String description() {
        return "IQM's superconducting devices";
    }

    @Override
    protected Set<String> settingNames() {
        return Set.of("token", "tokensFile", "timeslot");
    }

    @Override
    protected Service connect(Settings settings) {
        return new IqmService(settings);
    }
}
