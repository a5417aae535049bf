package dev.quoin.spark;

import dev.quoin.backend.Backend;
import dev.quoin.circuit.QuoinException;
import dev.quoin.spark.internal.Cluster;
import dev.quoin.spark.internal.SparkBackend;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;

/** Makes backends on a Spark context of the user's own, which closing them leaves running. */
public final class SparkBackends {
    private static final String SHARD_QUBITS = "shardQubits";

    private SparkBackends() {}

    /** A backend that partitions a state only if it is too large for one task. */
    public static Backend on(JavaSparkContext context) {
        return new SparkBackend("spark", new Cluster(context, false), OptionalInt.empty());
    }

    /** A backend that partitions every state of more than so many qubits, into shards of that many. */
    public static Backend on(JavaSparkContext context, int shardQubits) {
        return new SparkBackend(
                "spark", new Cluster(context, false), OptionalInt.of(checked(Integer.toString(shardQubits))));
    }

    private static int checked(String qubits) {
        if (!qubits.matches("\\d{1,2}")
                || Integer.parseInt(qubits) < SparkBackend.SMALLEST_SHARD
                || Integer.parseInt(qubits) > SparkBackend.LARGEST_SHARD) {
            throw new IllegalArgumentException("a shard has from " + SparkBackend.SMALLEST_SHARD + " to "
                    + SparkBackend.LARGEST_SHARD + " qubits, not " + qubits);
        }
        return Integer.parseInt(qubits);
    }

    static Backend open(String id, Map<String, String> settings) {
        OptionalInt shardQubits = settings.containsKey(SHARD_QUBITS)
                ? OptionalInt.of(checked(settings.get(SHARD_QUBITS)))
                : OptionalInt.empty();
        SparkConf configuration = new SparkConf().setIfMissing("spark.app.name", "quoin");
        if (id.contains(":")) {
            configuration.setMaster(id.substring(id.indexOf(':') + 1));
        } else if (!configuration.contains("spark.master") && SparkEnv.get() == null) {
            throw new QuoinException(
                    "backend 'spark' names no master; write spark:local[2] or spark:spark://HOST:7077, or use spark-submit");
        }
        if (configuration.get("spark.master", "").startsWith("local")) {
            configuration.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        // Amplitudes do not compress.
        configuration.setIfMissing("spark.shuffle.compress", "false");
        // Spark's way with few partitions writes everything twice, and its buffers are sized for small records.
        configuration.setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "0");
        configuration.setIfMissing("spark.shuffle.file.buffer", "1m");
        settings.forEach((name, value) -> {
            if (name.startsWith("spark.")) {
                configuration.set(name, value);
            } else if (!name.equals(SHARD_QUBITS)) {
                throw new IllegalArgumentException("spark has no setting '" + name + "'; it has " + SHARD_QUBITS
                        + ", and Spark's own, which start with 'spark.'");
            }
        });
        return new SparkBackend(id, Cluster.shared(configuration), shardQubits);
    }
}
