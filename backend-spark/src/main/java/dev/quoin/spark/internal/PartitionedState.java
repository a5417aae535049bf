package dev.quoin.spark.internal;

import dev.quoin.backend.Request;
import dev.quoin.statevector.internal.shard.Placement;
import dev.quoin.statevector.internal.shard.Shard;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import scala.reflect.ClassTag;

/**
 * A state as an RDD with one shard in each partition. Shards are only ever stored serialised, so every task gets one of
 * its own to change, and a task that is run again starts from the same amplitudes.
 */
final class PartitionedState {
    private static final int SHUFFLES_PER_CUT = 4;
    private static final int STEPS_PER_CUT = 48;
    private static final ClassTag<Integer> KEYS = ClassTag.apply(Integer.class);
    private static final ClassTag<byte[]> BYTES = ClassTag.apply(byte[].class);
    /** The shuffles since the last cut, and that cut and the next with their replicas. */
    static final int COPIES = SHUFFLES_PER_CUT + 4;

    Placement placement;
    private final int bits;
    private final Request.Precision precision;
    private final Consumer<JavaRDD<Shard>> stored;
    private JavaRDD<Shard> shards;
    private boolean untouched = true;
    private int shuffles;
    private int steps;

    /** {@code stored} is told of each RDD that is kept, to free it in the end. */
    PartitionedState(
            JavaRDD<Integer> numbers,
            int qubits,
            int bits,
            Request.Precision precision,
            Consumer<JavaRDD<Shard>> stored) {
        this.bits = bits;
        this.precision = precision;
        this.stored = stored;
        placement = new Placement(qubits, bits);
        shards = numbers.map(number -> Shard.start(number, bits, precision));
    }

    PartitionedState(PartitionedState other) {
        placement = other.placement;
        bits = other.bits;
        precision = other.precision;
        stored = other.stored;
        shards = other.shards;
        untouched = other.untouched;
        shuffles = other.shuffles;
        steps = other.steps;
    }

    void run(List<Placement.Leg> legs) {
        for (Placement.Leg leg : legs) {
            // Every placement of |0…0⟩ is the same.
            if (!leg.leaving().isEmpty() && !untouched) {
                shards = exchange(shards, leg.leaving(), leg.arriving(), bits, precision);
                shuffles++;
            }
            Shard.Work work = leg.work();
            shards = shards.map(shard -> shard.apply(work));
            placement = leg.after();
            untouched = false;
            if (++steps >= STEPS_PER_CUT || shuffles >= SHUFFLES_PER_CUT) {
                cut();
            }
        }
    }

    private static JavaRDD<Shard> exchange(
            JavaRDD<Shard> shards,
            List<Integer> leaving,
            List<Integer> arriving,
            int bits,
            Request.Precision precision) {
        JavaPairRDD<Integer, byte[]> pieces = shards.flatMapToPair(shard -> shard.pieces(leaving, arriving)
                .map(piece -> new Tuple2<>(piece.destination(), piece.bytes()))
                .iterator());
        ShuffledRDD<Integer, byte[], byte[]> shuffled = new ShuffledRDD<>(
                        pieces.rdd(), new HashPartitioner(shards.getNumPartitions()), KEYS, BYTES, BYTES)
                .setSerializer(new PieceSerializer());
        return JavaPairRDD.fromRDD(shuffled, KEYS, BYTES).values().mapPartitions(arrived -> {
            Shard shard = new Shard(TaskContext.getPartitionId(), bits, precision);
            shard.receive(leaving, arrived);
            return List.of(shard).iterator();
        });
    }

    /** Forgets how the state was made. Without a checkpoint folder it is kept on two executors, so that one may be lost. */
    private void cut() {
        boolean reliable = shards.context().getCheckpointDir().isDefined();
        stored.accept(shards.persist(
                reliable || shards.context().isLocal() ? StorageLevel.DISK_ONLY() : StorageLevel.DISK_ONLY_2()));
        if (reliable) {
            shards.checkpoint();
        } else {
            shards.rdd().localCheckpoint();
        }
        shards.count();
        shuffles = 0;
        steps = 0;
        // Spark deletes a shuffle's files only once the driver has collected its description.
        System.gc();
    }

    /** The shards, for reading once. */
    JavaRDD<Shard> shards() {
        return shards;
    }

    /** The shards, for reading more than once without doing the latest gates again. */
    JavaRDD<Shard> kept() {
        if (shards.getStorageLevel().equals(StorageLevel.NONE())) {
            stored.accept(shards.persist(StorageLevel.DISK_ONLY()));
        }
        return shards;
    }

    /** Reads the shards more than once and changes none, so that they can wait in memory where there is room. */
    <T> T read(Function<JavaRDD<Shard>, T> reading) {
        if (!shards.getStorageLevel().equals(StorageLevel.NONE())) {
            return reading.apply(shards);
        }
        JavaRDD<Shard> held = shards.map(shard -> shard).persist(StorageLevel.MEMORY_AND_DISK());
        try {
            return reading.apply(held);
        } finally {
            held.unpersist(false);
        }
    }
}
