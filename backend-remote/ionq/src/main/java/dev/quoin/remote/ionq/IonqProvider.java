package dev.quoin.remote.ionq;

import dev.quoin.remote.RemoteProvider;
import dev.quoin.remote.ionq.internal.IonqService;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import java.util.Set;

/** Provides IonQ's devices. */
public final class IonqProvider extends RemoteProvider {
    /** For {@link java.util.ServiceLoader}. */
    public IonqProvider() {}

    @Override
    public String name() {
        return "ionq";
    }

    @Override
    public String description() {
        return "IonQ's trapped-ion devices and simulator";
    }

    @Override
    protected Set<String> settingNames() {
        return Set.of("token", "debiasing", "aggregation", "noiseModel", "noiseSeed");
    }

    @Override
    protected Service connect(Settings settings) {
        return new IonqService(settings);
    }
}
