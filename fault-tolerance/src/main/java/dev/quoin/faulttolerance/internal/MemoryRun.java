package dev.quoin.faulttolerance.internal;

import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.TaskRunner;
import dev.quoin.faulttolerance.CircuitNoise;
import dev.quoin.faulttolerance.Decoder;
import dev.quoin.faulttolerance.LogicalErrorRate;
import dev.quoin.faulttolerance.MemoryCode;
import dev.quoin.stabilizer.DetectorErrorModel;
import dev.quoin.stabilizer.StimCircuit;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A memory experiment at one distance and error rate, cut into batches that can run anywhere. */
public final class MemoryRun implements Serializable {
    private static final long serialVersionUID = 1;

    /** A batch has about this many detectors in all its shots, within the limits on its shots. */
    private static final double BATCH_DETECTORS = 1 << 24;

    private static final int SMALLEST_BATCH = 1 << 11;
    private static final int MOST_BATCHES = 1 << 14;

    /**
     * Some of the shots.
     *
     * @param run what is run
     * @param shots how many
     * @param seed their seed
     */
    public record Batch(MemoryRun run, long shots, long seed) implements TaskRunner.Task {
        @Override
        public long count() {
            Analysed analysed = run.analysed();
            return run.decoder.create(analysed.model).countFailures(analysed.circuit, shots, seed);
        }
    }

    private record Analysed(StimCircuit circuit, DetectorErrorModel model) {}

    private final MemoryCode code;
    private final int distance;
    private final int rounds;
    private final double errorRate;
    private final CircuitNoise noise;
    private final Decoder.Factory decoder;

    /** Shared by the batches on one machine, and given up when memory is short. */
    private transient @Nullable SoftReference<Analysed> cache;

    /** {@code errorRate} is the one that gave the noise. */
    public MemoryRun(
            MemoryCode code, int distance, int rounds, double errorRate, CircuitNoise noise, Decoder.Factory decoder) {
        this.code = code;
        this.distance = distance;
        this.rounds = rounds;
        this.errorRate = errorRate;
        this.noise = noise;
        this.decoder = decoder;
    }

    private synchronized Analysed analysed() {
        Analysed known = cache == null ? null : cache.get();
        if (known == null) {
            StimCircuit circuit = code.circuit(distance, rounds, noise);
            known = new Analysed(circuit, circuit.errorModel(DetectorErrorModel.Option.DECOMPOSE));
            cache = new SoftReference<>(known);
        }
        return known;
    }

    /** The batches, whose sizes and seeds depend on this run and the arguments alone. */
    public List<Batch> batches(long shots, long seed) {
        double detectors = (double) rounds * distance * (code == MemoryCode.REPETITION ? 1 : distance);
        long size = Math.max(Math.max(SMALLEST_BATCH, shots / MOST_BATCHES), (long) (BATCH_DETECTORS / detectors));
        long own = SamplingPlan.seed(SamplingPlan.seed(seed, distance), Double.doubleToLongBits(errorRate));
        return LongStream.range(0, (shots + size - 1) / size)
                .mapToObj(i -> new Batch(this, Math.min(size, shots - i * size), SamplingPlan.seed(own, i)))
                .toList();
    }

    /** The outcome of all its batches. */
    public LogicalErrorRate rate(long shots, long failures) {
        return new LogicalErrorRate(distance, rounds, errorRate, shots, failures);
    }
}
