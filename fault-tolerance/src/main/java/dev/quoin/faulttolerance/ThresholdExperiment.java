package dev.quoin.faulttolerance;

import dev.quoin.backend.Backend;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.TaskRunner;
import dev.quoin.faulttolerance.internal.MemoryRun;
import dev.quoin.internal.util.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;

/**
 * Samples and decodes a memory experiment at several distances and error rates. Below the threshold a larger code fails
 * less often, and above it more. Immutable; each setting returns a new experiment.
 *
 * <pre>{@code
 * ThresholdResult result = ThresholdExperiment.of(MemoryCode.SURFACE_X).distances(3, 5, 7).errorRates(0.004, 0.007, 0.01).run();
 * }</pre>
 */
public final class ThresholdExperiment {
    private static final long MAX_SHOTS = 10_000_000_000L;

    private final MemoryCode code;
    private List<Integer> distances = List.of(3, 5, 7);
    private List<Double> errorRates = List.of(0.003, 0.005, 0.007, 0.01);
    private OptionalInt rounds = OptionalInt.empty();
    private long shots = 100_000;
    private OptionalLong seed = OptionalLong.empty();
    private DoubleFunction<CircuitNoise> noise = CircuitNoise::uniform;
    private Decoder.Factory decoder = MatchingDecoder::of;
    private int threads = Runtime.getRuntime().availableProcessors();
    private DoubleConsumer progress = share -> {};

    private ThresholdExperiment(MemoryCode code) {
        this.code = code;
    }

    /** The experiment on a code, with every setting at its default. */
    public static ThresholdExperiment of(MemoryCode code) {
        return new ThresholdExperiment(code);
    }

    private ThresholdExperiment with(Consumer<ThresholdExperiment> change) {
        ThresholdExperiment copy = new ThresholdExperiment(code);
        copy.distances = distances;
        copy.errorRates = errorRates;
        copy.rounds = rounds;
        copy.shots = shots;
        copy.seed = seed;
        copy.noise = noise;
        copy.decoder = decoder;
        copy.threads = threads;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }

    /** Sets the distances; 3, 5 and 7 by default. */
    public ThresholdExperiment distances(int... values) {
        require(values.length > 0, "an experiment needs at least one distance");
        Arrays.stream(values).forEach(distance -> MemoryCode.requireSize(distance, 1));
        return with(copy ->
                copy.distances = Arrays.stream(values).distinct().boxed().toList());
    }

    /** Sets the physical error rates; 0.003, 0.005, 0.007 and 0.01 by default. */
    public ThresholdExperiment errorRates(double... values) {
        require(values.length > 0, "an experiment needs at least one error rate");
        return with(copy ->
                copy.errorRates = Arrays.stream(values).distinct().boxed().toList());
    }

    /** Sets the rounds in each shot; by default, as many as the distance. */
    public ThresholdExperiment rounds(int count) {
        MemoryCode.requireSize(2, count);
        return with(copy -> copy.rounds = OptionalInt.of(count));
    }

    /** Sets the shots for each distance and error rate; 100,000 by default. */
    public ThresholdExperiment shots(long count) {
        require(count >= 1 && count <= MAX_SHOTS, "shots must be from 1 to " + MAX_SHOTS + ", but got " + count);
        return with(copy -> copy.shots = count);
    }

    /** Sets the seed. Each rate is then the same on any threads or cluster, and whatever other rates are measured. */
    public ThresholdExperiment seed(long value) {
        return with(copy -> copy.seed = OptionalLong.of(value));
    }

    /** Sets what an error rate means; {@link CircuitNoise#uniform} by default. */
    public ThresholdExperiment noise(DoubleFunction<CircuitNoise> scale) {
        return with(copy -> copy.noise = scale);
    }

    /** Sets the decoder, which gets decomposed models; {@link MatchingDecoder} by default. */
    public ThresholdExperiment decoder(Decoder.Factory factory) {
        return with(copy -> copy.decoder = factory);
    }

    /** Limits the threads of a run on this machine; by default, one for each core. */
    public ThresholdExperiment threads(int count) {
        require(count >= 1, "threads must be at least 1, but got " + count);
        return with(copy -> copy.threads = count);
    }

    /** Tells a listener, on any thread, how far a run has come, from 0 to 1. It may throw to stop the run. */
    public ThresholdExperiment progress(DoubleConsumer listener) {
        return with(copy -> copy.progress = listener);
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }

    /** Runs it on this machine. */
    public ThresholdResult run() {
        return runOn(this::runHere);
    }

    /**
     * Runs it on the executors of a Spark backend, such as {@code Backends.open("spark:local[2]")}. They need this module,
     * and any decoder of your own, on their class path.
     */
    public ThresholdResult run(Backend spark) {
        if (!(spark instanceof TaskRunner cluster)) {
            throw new UnsupportedRequestException("backend '" + spark.id()
                    + "' cannot run a threshold experiment; name a Spark backend, or none to run it on this machine");
        }
        return runOn(cluster);
    }

    private List<Long> runHere(List<? extends TaskRunner.Task> tasks, DoubleConsumer listener) {
        Long[] counts = new Long[tasks.size()];
        AtomicInteger done = new AtomicInteger();
        new Workers(threads, () -> listener.accept((double) done.get() / counts.length))
                .run(counts.length, (worker, task) -> {
                    counts[(int) task] = tasks.get((int) task).count();
                    done.incrementAndGet();
                });
        return List.of(counts);
    }

    private ThresholdResult runOn(TaskRunner runner) {
        long chosen = seed.orElseGet(() -> new SplittableRandom().nextLong(1L << 53));
        List<MemoryRun> runs = new ArrayList<>();
        for (int distance : distances) {
            for (double rate : errorRates) {
                runs.add(new MemoryRun(code, distance, rounds.orElse(distance), rate, noise.apply(rate), decoder));
            }
        }
        List<List<MemoryRun.Batch>> batches =
                runs.stream().map(run -> run.batches(shots, chosen)).toList();
        Iterator<Long> counts = runner.runTasks(
                        batches.stream().flatMap(List::stream).toList(), progress)
                .iterator();
        List<LogicalErrorRate> rates = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            long failures = 0;
            for (int batch = 0; batch < batches.get(i).size(); batch++) {
                failures += counts.next();
            }
            rates.add(runs.get(i).rate(shots, failures));
        }
        progress.accept(1);
        return new ThresholdResult(code, chosen, rates);
    }
}
