package dev.quoin.internal.simulation;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs one request on a kind of machine, and gathers what it asks for from the ends of the program's branches. */
public final class Simulation<S> implements Sampling {
    private static final double SIDE_BY_SIDE_BYTES = 1 << 28;
    private static final double SMALL_STATE_BYTES = 1 << 22;
    private static final int TRAJECTORIES_PER_PART = 64;
    private static final int MAX_PARTS = 1024;

    /**
     * What a kind of machine needs.
     *
     * @param backend the simulator's id
     * @param bytes the size of a state
     * @param nanos the time to take one state through the whole program
     * @param machines makes a machine for one thread, or for a team of them
     */
    public record Kind<S>(String backend, double bytes, double nanos, Function<Workers, Machine<S>> machines) {}

    private final Request request;
    private final Program program;
    private final Kind<S> kind;
    private final int maxStates;
    private final Result.Builder result;
    private volatile double done;

    /** A simulation that may use the free memory. */
    public Simulation(Request request, Program program, Kind<S> kind) {
        this(request, program, kind, Heap.statesThatFit(kind.bytes));
    }

    /** A simulation that holds at most {@code maxStates} states. */
    public Simulation(Request request, Program program, Kind<S> kind, int maxStates) {
        this.request = request;
        this.program = program;
        this.kind = kind;
        this.maxStates = maxStates;
        this.result = Result.builder(kind.backend, request.circuit().classicalRegisters());
    }

    @Override
    public double cost() {
        double branches = histories(program.splits());
        double measured = histories(program.splits().filter(split -> !isNoise(split)));
        double sampled = Math.min((double) request.shots(), measured * trajectories());
        return kind.nanos * (Sampling.isExact(request) ? Math.max(branches, sampled) : sampled);
    }

    private static boolean isNoise(Program.Split split) {
        return split.operation() instanceof Operation.Noise;
    }

    private static double histories(Stream<Program.Split> splits) {
        return splits.mapToDouble(split -> split.operation() instanceof Operation.Noise noise
                        ? noise.channel().kraus().size()
                        : 2)
                .reduce(1, (a, b) -> Math.min(1e100, a * b));
    }

    /** Roughly how many different paths through the noise the shots will take. */
    private double trajectories() {
        double clean = program.splits()
                .filter(Simulation::isNoise)
                .mapToDouble(split -> ((Operation.Noise) split.operation())
                        .channel().kraus().stream()
                                .mapToDouble(
                                        operator -> operator.trace().absSquared() / operator.size() / operator.size())
                                .sum())
                .reduce(1, (a, b) -> a * b);
        return Math.min(
                1 + request.shots() * (1 - clean), histories(program.splits().filter(Simulation::isNoise)));
    }

    @Override
    public int parts() {
        return (int) Math.max(1, Math.min(MAX_PARTS, trajectories() / TRAJECTORIES_PER_PART));
    }

    @Override
    public Result.Builder execute(DoubleConsumer progress) {
        boolean exact = Sampling.isExact(request);
        boolean separateShots = request.shots() > 0 && (!exact || program.branches());
        double share = exact && separateShots ? 0.5 : 1;
        Map<String, Long> counts = new HashMap<>();
        if (exact) {
            exactly(separateShots ? 0 : request.shots(), counts, fraction -> progress.accept(fraction * share));
        }
        if (separateShots) {
            done = 0;
            counts = sample(0, parts(), fraction -> progress.accept(1 - share + fraction * share));
        }
        return Sampling.complete(request, counts, result);
    }

    private DoubleConsumer advancing(DoubleConsumer progress, double start, double width) {
        return fraction -> {
            done = Math.max(done, start + fraction * width);
            progress.accept(done);
        };
    }

    private void exactly(long shots, Map<String, Long> counts, DoubleConsumer progress) {
        Machine<S> machine = kind.machines.apply(new Workers(request.threads(), () -> progress.accept(done)));
        Outcomes outcomes = new Outcomes(program, request, result);
        List<List<PauliSum.Term>> observables =
                request.observables().stream().map(program::place).toList();
        double[] expectations = new double[observables.size()];
        int sideBySide = (int) Math.max(8, SIDE_BY_SIDE_BYTES / (kind.bytes + 1024));
        new Explorer<>(new Interpreter<>(program, machine), maxStates, sideBySide, advancing(progress, 0, 1))
                .explore(0, Sampling.seed(request.seed().orElseThrow(), 0), leaf -> {
                    if (request.wants(Request.Output.PROBABILITIES)) {
                        outcomes.add(leaf, machine);
                    }
                    machine.report(leaf.state(), leaf.weight, result);
                    if (shots > 0) {
                        sample(leaf, shots, machine, counts);
                    }
                    for (int i = 0; i < expectations.length; i++) {
                        expectations[i] += leaf.weight * machine.expectation(leaf.state(), observables.get(i));
                    }
                });
        if (request.wants(Request.Output.PROBABILITIES)) {
            result.probabilities(outcomes.result());
        }
        result.expectations(Arrays.stream(expectations).boxed().toList());
    }

    @Override
    public Map<String, Long> sample(int from, int to, DoubleConsumer progress) {
        // Small states go one to a thread, and a large one is shared among them.
        boolean apart = to - from > 1 && kind.bytes <= SMALL_STATE_BYTES;
        Runnable checkpoint = () -> progress.accept(done);
        Workers team = new Workers(apart ? request.threads() : 1, checkpoint);
        Map<Integer, Interpreter<S>> interpreters = new ConcurrentHashMap<>();
        Map<String, Long> counts = new ConcurrentHashMap<>();
        int parts = parts();
        team.run(to - from, (worker, task) -> {
            Interpreter<S> interpreter = interpreters.computeIfAbsent(
                    worker,
                    key -> new Interpreter<>(
                            program, kind.machines.apply(new Workers(apart ? 1 : request.threads(), checkpoint))));
            long part = from + task;
            new Explorer<>(
                            interpreter,
                            Math.max(1, maxStates / team.threads()),
                            0,
                            advancing(progress, (double) task / (to - from), 1.0 / (to - from)))
                    .explore(
                            request.shots() * (part + 1) / parts - request.shots() * part / parts,
                            Sampling.seed(request.seed().orElseThrow(), part),
                            leaf -> sample(leaf, (long) leaf.weight, interpreter.machine, counts));
        });
        return counts;
    }

    private void sample(Branch<S> leaf, long shots, Machine<S> machine, Map<String, Long> counts) {
        SplittableRandom random = new SplittableRandom(leaf.seed);
        SplittableRandom readout = random.split();
        machine.sample(
                leaf.state(),
                program.tail.qubits,
                shots,
                random,
                (ones, count) -> program.tail.sample(
                        program.tail.record(leaf.bits, ones),
                        0,
                        (long) count,
                        readout,
                        (bits, same) -> counts.merge(result.key(bits), same, Long::sum)));
    }

    @Override
    public String backend() {
        return kind.backend;
    }

    @Override
    public double bytes() {
        return kind.bytes;
    }
}
