package dev.quoin.spark;

import dev.quoin.backend.Backend;
import dev.quoin.backend.BackendProvider;
import dev.quoin.circuit.QuoinException;
import java.util.Map;

/** Provides the backends {@code spark:MASTER}, and {@code spark} for the context that spark-submit sets up. */
public final class SparkProvider implements BackendProvider {
    /** For {@link java.util.ServiceLoader}. */
    public SparkProvider() {}

    @Override
    public String name() {
        return "spark";
    }

    @Override
    public String description() {
        return "the local simulators on an Apache Spark cluster, as in spark:local[2]";
    }

    @Override
    public Backend open(String id) {
        return open(id, Map.of());
    }

    @Override
    public Backend open(String id, Map<String, String> settings) {
        try {
            return SparkBackends.open(id, settings);
        } catch (NoClassDefFoundError e) {
            throw new QuoinException(
                    "Apache Spark is not on the class path; add spark-core, or start the program with spark-submit", e);
        }
    }
}
