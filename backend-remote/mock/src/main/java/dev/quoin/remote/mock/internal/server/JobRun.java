package dev.quoin.remote.mock.internal.server;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.util.DaemonPools;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Simulates one job's circuits on a thread of its own, since those of a large device outlast any call. */
public final class JobRun {
    private static final ExecutorService THREADS = DaemonPools.pool("quoin-mock-job", 64);

    /**
     * What a job gave.
     *
     * @param shots each circuit's outcomes
     * @param discarded the weight that was discarded, if any circuit was only approximated
     * @param placeholder whether any circuit's shots are random bits
     */
    public record Outcome(List<List<BigInteger>> shots, OptionalDouble discarded, boolean placeholder) {
        /** What a job has before it is done. */
        public static final Outcome NONE = new Outcome(List.of(), OptionalDouble.empty(), false);
    }

    private final MockState.Conditions conditions;
    private final long seed;
    private final boolean placeholders;
    private final List<List<BigInteger>> shots = new ArrayList<>();
    private OptionalDouble discarded = OptionalDouble.empty();
    private boolean placeholder;

    private JobRun(MockState.Conditions conditions, long seed, boolean placeholders) {
        this.conditions = conditions;
        this.seed = seed;
        this.placeholders = placeholders;
    }

    /** Starts a job. Its first circuits give the {@code canned} results without running. */
    static Future<Outcome> start(MockState.Task task, List<Map<String, Long>> canned, boolean placeholders) {
        JobRun run = new JobRun(task.conditions, task.seed, placeholders);
        List<MockState.Work> work = task.dryRun ? List.of() : task.work;
        return THREADS.submit(() -> run.run(work, canned));
    }

    private Outcome run(List<MockState.Work> work, List<Map<String, Long>> canned) {
        try (Backend simulator = Backends.open("auto")) {
            for (int i = 0; i < work.size(); i++) {
                List<String> keys = i < canned.size()
                        ? stretch(canned.get(i), work.get(i).shots())
                        : simulate(simulator, work.get(i), seed + i);
                shots.add(keys.stream().map(key -> new BigInteger("0" + key, 2)).toList());
            }
        }
        return new Outcome(shots, discarded, placeholder);
    }

    private List<String> simulate(Backend simulator, MockState.Work work, long own) {
        Request request = Request.of(work.circuit())
                .shots(work.shots())
                .samples()
                .noise(conditions.noise())
                .seed(own);
        request = conditions.warnings() == null ? request : request.warnings(conditions.warnings());
        request = conditions.tolerance().isEmpty()
                ? request
                : request.tolerance(conditions.tolerance().getAsDouble());
        try {
            Result result = simulator.run(request);
            if (result.isApproximate()) {
                double weight = result.discardedWeight().orElse(0);
                discarded = OptionalDouble.of(Math.max(weight, discarded.orElse(0)));
                request.warnings().accept("the mock only approximated a circuit; the discarded weight is " + weight);
            }
            return result.samples();
        } catch (UnsupportedRequestException e) {
            if (!placeholders) {
                throw new QuoinException("the mock cannot simulate this circuit: " + e.getMessage()
                        + "\nto test all but the answer, ask for random shots with MockServer.placeholderShots or"
                        + " --set mock.placeholderShots=true");
            }
            placeholder = true;
            request.warnings().accept("the mock cannot simulate a circuit, so its shots are random bits");
            return randomShots(work.circuit().measured(), work.shots(), new SplittableRandom(own));
        }
    }

    /** Bits that nothing writes stay 0, as on a device. */
    private static List<String> randomShots(Circuit circuit, int count, SplittableRandom random) {
        Set<Integer> written = new TreeSet<>();
        circuit.forEach(operation -> written.addAll(operation.bitsWritten()));
        Result.Builder keys = Result.builder("mock", circuit.classicalRegisters());
        return Stream.generate(() -> {
                    BitSet bits = new BitSet();
                    written.forEach(bit -> bits.set(bit, random.nextBoolean()));
                    return keys.key(bits);
                })
                .limit(count)
                .toList();
    }

    private static List<String> stretch(Map<String, Long> counts, int shots) {
        double total = counts.values().stream().mapToDouble(Long::doubleValue).sum();
        List<String> keys = new ArrayList<>();
        double reached = 0;
        for (Map.Entry<String, Long> entry : counts.entrySet()) {
            reached += entry.getValue();
            keys.addAll(Collections.nCopies((int) Math.round(reached / total * shots) - keys.size(), entry.getKey()));
        }
        return keys;
    }
}
