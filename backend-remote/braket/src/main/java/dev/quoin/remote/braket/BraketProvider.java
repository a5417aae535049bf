package dev.quoin.remote.braket;

import dev.quoin.remote.RemoteProvider;
import dev.quoin.remote.braket.internal.BraketService;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import java.util.Set;

/** Provides the gate-based devices and simulators of Amazon Braket. */
public final class BraketProvider extends RemoteProvider {
    /** For {@link java.util.ServiceLoader}. */
    public BraketProvider() {}

    @Override
    public String name() {
        return "braket";
    }

    @Override
    public String description() {
        return "the gate-based devices and simulators of Amazon Braket";
    }

    @Override
    protected Set<String> settingNames() {
        return Set.of(
                "accessKeyId",
                "secretAccessKey",
                "sessionToken",
                "profile",
                "region",
                "bucket",
                "stsEndpoint",
                "reservation",
                "programSets",
                "s3Endpoint");
    }

    @Override
    protected Service connect(Settings settings) {
        return new BraketService(settings);
    }
}
