package dev.quoin.backend;

import java.util.List;
import java.util.Optional;

/** Knows where providers are listed, and why one of Quoin's own may not be: its jar is absent, or was merged carelessly. */
final class ServiceFiles {
    private static final List<String> PROVIDERS = List.of(
            "statevector.internal.StateVectorProvider",
            "stabilizer.StabilizerProvider",
            "matchgate.MatchgateProvider",
            "mps.internal.MpsProvider",
            "pauli.internal.PauliPropagationProvider",
            "tensor.internal.TensorProvider",
            "spark.SparkProvider",
            "remote.mock.MockProvider",
            "remote.aqt.AqtProvider",
            "remote.azure.AzureProvider",
            "remote.braket.BraketProvider",
            "remote.ibm.IbmProvider",
            "remote.ionq.IonqProvider",
            "remote.iqm.IqmProvider");

    private ServiceFiles() {}

    /** What has gone wrong and how to mend it, if a provider's class is there and is not among those that were found. */
    static Optional<String> diagnose(List<BackendProvider> found) {
        ClassLoader loader = loader();
        return PROVIDERS.stream()
                .map(name -> "dev.quoin." + name)
                .filter(name -> found.stream()
                        .noneMatch(provider -> provider.getClass().getName().equals(name)))
                .filter(name -> loader.getResource(name.replace('.', '/') + ".class") != null)
                .findFirst()
                .map(
                        name -> name + " is on the class path, but META-INF/services/" + BackendProvider.class.getName()
                                + " does not list it, as happens when jars are merged without their service files; add"
                                + " ServicesResourceTransformer to Maven's shade plugin, or mergeServiceFiles() to Gradle's shadowJar");
    }

    /**
     * Where to look for providers: the thread's loader, unless that cannot see this copy of Quoin. In a Spring Boot jar
     * or a notebook, the threads of the common pool cannot.
     */
    static ClassLoader loader() {
        ClassLoader own = BackendProvider.class.getClassLoader();
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        try {
            return context != null && context.loadClass(BackendProvider.class.getName()) == BackendProvider.class
                    ? context
                    : own;
        } catch (ClassNotFoundException e) {
            return own;
        }
    }

    /** The artifact that holds one of Quoin's own providers. */
    static Optional<String> artifactOf(String provider) {
        return PROVIDERS.stream()
                .map(name -> name.replaceFirst("(\\.internal)?\\.\\w+$", "").replace('.', '-'))
                .filter(module -> module.equals(provider) || module.equals("remote-" + provider))
                .findFirst()
                .map(module -> "dev.quoin:quoin-backend-" + module);
    }
}
