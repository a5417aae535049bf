package dev.quoin.backend;

import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.util.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds backends by id, among the {@link BackendProvider}s on the class or module path. */
public final class Backends {
    private static final int MOST_IN_ONE_MODULE = 2;

    private Backends() {}

    /**
     * Opens a backend, such as {@code "statevector"}. {@code "auto"} picks, for each request, the cheapest local
     * simulator that runs it exactly.
     *
     * @throws QuoinException if no provider knows the id
     */
    public static Backend open(String id) {
        if (id.equals(AutoBackend.ID)) {
            return new AutoBackend(checkedSimulators());
        }
        return openWith(id, provider -> provider.open(id));
    }

    /** Opens a backend with settings, such as an endpoint or a token. Each provider's page lists its own. */
    public static Backend open(String id, Map<String, String> settings) {
        return settings.isEmpty() ? open(id) : openWith(id, provider -> provider.open(id, settings));
    }

    private static Backend openWith(String id, Function<BackendProvider, Backend> opener) {
        String name = id.split(":", 2)[0];
        try {
            return opener.apply(provider(name));
        } catch (NoClassDefFoundError e) {
            throw new QuoinException(
                    "backend '" + name + "' cannot load a library that it needs (" + e.getMessage() + "); "
                            + (Backends.class.getModule().isNamed()
                                    ? "on the module path, require dev.quoin.sdk or start Java with --add-modules ALL-MODULE-PATH"
                                    : "put its dependencies on the class path too"),
                    e);
        }
    }

    /** All providers, in order of name. */
    public static List<BackendProvider> providers() {
        return ServiceLoader.load(BackendProvider.class, ServiceFiles.loader()).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(BackendProvider::name))
                .toList();
    }

    /**
     * The provider with this name.
     *
     * @throws QuoinException if there is none
     */
    public static BackendProvider provider(String name) {
        List<BackendProvider> providers = providers();
        return providers.stream()
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow(() -> {
                    Optional<String> lost = ServiceFiles.diagnose(providers);
                    if (lost.isPresent()) {
                        return new QuoinException("backend '" + name + "' was not found: " + lost.get());
                    }
                    Optional<String> artifact = ServiceFiles.artifactOf(name);
                    if (artifact.isPresent()) {
                        return new QuoinException("there is no backend '" + name
                                + "' on the class path; add the dependency " + artifact.get());
                    }
                    List<String> names = Stream.concat(
                                    Stream.of(AutoBackend.ID),
                                    providers.stream().map(BackendProvider::name))
                            .toList();
                    return new QuoinException("there is no backend '" + name + "'; "
                            + Spelling.suggest(
                                    name,
                                    names,
                                    "choose from " + String.join(", ", names) + ", or add its jar to the class path"));
                });
    }

    /** Only one module's list survives a careless merge, and {@code auto} would then quietly do without the others. */
    private static List<Simulator> checkedSimulators() {
        List<Simulator> simulators = simulators();
        if (simulators.size() <= MOST_IN_ONE_MODULE) {
            ServiceFiles.diagnose(providers()).ifPresent(lost -> {
                if (simulators.isEmpty()) {
                    throw new QuoinException("no simulator was found: " + lost);
                }
                System.getLogger(Backends.class.getName()).log(System.Logger.Level.WARNING, lost);
            });
        }
        return simulators;
    }

    static List<Simulator> simulators() {
        return providers().stream()
                .flatMap(provider -> provider.simulator().stream())
                .toList();
    }
}
