package dev.quoin.remote.ibm;

import dev.quoin.remote.RemoteProvider;
import dev.quoin.remote.ibm.internal.IbmService;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import java.util.Set;

/** Provides IBM's superconducting devices. */
public final class IbmProvider extends RemoteProvider {
    /** For {@link java.util.ServiceLoader}. */
    public IbmProvider() {}

    @Override
    public String name() {
        return "ibm";
    }

    @Override
    public String description() {
        return "IBM's superconducting devices";
    }

    @Override
    protected Set<String> settingNames() {
        return Set.of(
                "token",
                "instance",
                "account",
                "authEndpoint",
                "searchEndpoint",
                "catalogEndpoint",
                "fractionalGates",
                "program",
                "session",
                "sessionId",
                "sessionSeconds",
                "maxExecutionSeconds",
                "home");
    }

    @Override
    protected Service connect(Settings settings) {
        return new IbmService(settings);
    }
}
