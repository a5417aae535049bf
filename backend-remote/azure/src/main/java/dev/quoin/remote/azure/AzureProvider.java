package dev.quoin.remote.azure;

import dev.quoin.remote.RemoteProvider;
import dev.quoin.remote.azure.internal.AzureService;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import java.util.Set;

/** Provides the targets of an Azure Quantum workspace: Quantinuum's, Rigetti's and IonQ's. */
public final class AzureProvider extends RemoteProvider {
    /** For {@link java.util.ServiceLoader}. */
    public AzureProvider() {}

    @Override
    public String name() {
        return "azure";
    }

    @Override
    public String description() {
        return "Quantinuum, Rigetti and IonQ through Azure Quantum";
    }

    @Override
    protected Set<String> settingNames() {
        return Set.of(
                "connectionString",
                "token",
                "resourceId",
                "subscriptionId",
                "resourceGroup",
                "workspace",
                "tenantId",
                "clientId",
                "clientSecret",
                "authEndpoint",
                "managementEndpoint");
    }

    @Override
    protected Service connect(Settings settings) {
        return new AzureService(settings);
    }
}
