package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.internal.estimation.SampleMean;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.internal.util.MemoryLease;
import dev.quoin.internal.util.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs one request on one representation of states, and gathers what it asks for from the ends of the program's branches. */
public final class Simulation<S> implements SamplingPlan {
    private static final double SIDE_BY_SIDE_BYTES = 1 << 28;
    private static final double SMALL_STATE_BYTES = 1 << 22;
    private static final int TRAJECTORIES_PER_PART = 64;
    private static final int MAX_PARTS = 1024;
    /** Exact expectation values are worth about a minute. */
    private static final double WORTH_NANOS = 6e10;
    /** Beyond that they are still tried for a while, since branches often merge or are too unlikely to follow. */
    private static final double TRY_NANOS = 5e8;

    private static final int FEWEST_TRIED = 64;
    /** Makes {@code auto} prefer any simulator that is sure to be exact. */
    public static final double PENALTY_FOR_ESTIMATING = 1e30;

    /**
     * What a representation needs.
     *
     * @param backend the simulator's id
     * @param bytes the size of a state
     * @param nanos the time to take one state through the whole program
     * @param representations makes a representation for one thread, or for a team of them
     */
    public record Kind<S>(
            String backend, double bytes, double nanos, Function<Workers, StateRepresentation<S>> representations) {}

    private interface TrajectoryEnd<S> {
        void visit(int part, Branch<S> leaf, StateRepresentation<S> representation);
    }

    private final Request request;
    private final InstructionList program;
    private final Kind<S> kind;
    /** Zero until a run has leased memory for them. */
    private final int maxStates;

    private final Result.Builder result;
    private volatile double done;

    /** A simulation that may use the free memory. */
    public Simulation(Request request, InstructionList program, Kind<S> kind) {
        this(request, program, kind, 0);
    }

    /** A simulation that holds at most {@code maxStates} states. */
    public Simulation(Request request, InstructionList program, Kind<S> kind, int maxStates) {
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
        return kind.nanos
                * (SamplingPlan.isExact(request) ? Math.max(branches, sampled) : sampled)
                * (mayBeEstimated() ? PENALTY_FOR_ESTIMATING : 1);
    }

    /** Whether the only exact results asked for are expectation values, which trajectories can also give. */
    private boolean trajectoriesWouldDo() {
        return !request.observables().isEmpty()
                && Stream.of(Request.Output.PROBABILITIES, Request.Output.AMPLITUDES, Request.Output.DENSITY_MATRIX)
                        .noneMatch(request::wants);
    }

    /** Whether there may be too many branches for exact expectation values. */
    public boolean mayBeEstimated() {
        return trajectoriesWouldDo()
                && histories(program.splits())
                        > Math.min(
                                (double) ShotBranching.MAX_EXACT_BRANCHES,
                                Math.max((double) SampleMean.DEFAULT_SHOTS, WORTH_NANOS / kind.nanos));
    }

    private static boolean isNoise(InstructionList.Split split) {
        return split.operation() instanceof Operation.Noise;
    }

    private static double histories(Stream<InstructionList.Split> splits) {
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
        if (maxStates == 0) {
            return withSpareMemory(leased -> leased.execute(progress));
        }
        boolean exact = SamplingPlan.isExact(request);
        boolean separateShots = request.shots() > 0 && (!exact || program.branches());
        double share = exact && separateShots ? 0.5 : 1;
        Map<String, Long> counts = new HashMap<>();
        if (exact) {
            try {
                exactly(separateShots ? 0 : request.shots(), counts, fraction -> progress.accept(fraction * share));
            } catch (ShotBranching.TooManyBranches e) {
                if (!trajectoriesWouldDo()) {
                    throw new JobFailedException(
                            "exact results would take more than " + ShotBranching.MAX_EXACT_BRANCHES
                                    + " branches of measurement outcomes and noise; sample shots instead");
                }
                return byTrajectories(progress);
            }
        }
        if (separateShots) {
            done = 0;
            counts = sample(0, parts(), fraction -> progress.accept(1 - share + fraction * share));
        }
        return SamplingPlan.complete(request, counts, result);
    }

    /** Averages each observable's exact value at the end of each shot's trajectory. The counts come from the same shots. */
    private Result.Builder byTrajectories(DoubleConsumer progress) {
        Simulation<S> sampled = new Simulation<>(
                request.shots() > 0 ? request : request.shots(SampleMean.DEFAULT_SHOTS), program, kind, maxStates);
        List<List<PauliSum.Term>> observables =
                request.observables().stream().map(program::place).toList();
        Supplier<List<SampleMean>> empty =
                () -> observables.stream().map(SampleMean::of).toList();

        List<List<SampleMean>> parts =
                Stream.generate(empty).limit(sampled.parts()).toList();
        Map<String, Long> counts = sampled.sample(0, parts.size(), progress, (part, leaf, representation) -> {
            for (int i = 0; i < observables.size(); i++) {
                parts.get(part).get(i).add(representation.expectation(leaf.state(), observables.get(i)), leaf.weight);
            }
        });
        SampleMean.report(parts, result);
        return SamplingPlan.complete(request, counts, result);
    }

    private DoubleConsumer advancing(DoubleConsumer progress, double start, double width) {
        return fraction -> {
            done = Math.max(done, start + fraction * width);
            progress.accept(done);
        };
    }

    private void exactly(long shots, Map<String, Long> counts, DoubleConsumer progress) {
        StateRepresentation<S> representation =
                kind.representations.apply(new Workers(request.threads(), () -> progress.accept(done)));
        OutcomeProbabilities outcomes = new OutcomeProbabilities(program, request, result);
        List<List<PauliSum.Term>> observables =
                request.observables().stream().map(program::place).toList();
        double[] expectations = new double[observables.size()];
        int sideBySide = (int) Math.max(8, SIDE_BY_SIDE_BYTES / (kind.bytes + 1024));
        long maxBranches = mayBeEstimated()
                ? (long) Math.min(
                        (double) ShotBranching.MAX_EXACT_BRANCHES, Math.max(FEWEST_TRIED, TRY_NANOS / kind.nanos))
                : ShotBranching.MAX_EXACT_BRANCHES;
        new ShotBranching<>(
                        new BranchExecutor<>(program, representation), maxStates, sideBySide, advancing(progress, 0, 1))
                .exploreAll(maxBranches, SamplingPlan.seed(request.seed().orElseThrow(), 0), leaf -> {
                    if (request.wants(Request.Output.PROBABILITIES)) {
                        outcomes.add(leaf, representation);
                    }
                    representation.report(leaf.state(), leaf.weight, result);
                    if (shots > 0) {
                        sample(leaf, shots, representation, counts);
                    }
                    for (int i = 0; i < expectations.length; i++) {
                        expectations[i] += leaf.weight * representation.expectation(leaf.state(), observables.get(i));
                    }
                });
        if (request.wants(Request.Output.PROBABILITIES)) {
            result.probabilities(outcomes.result());
        }
        result.expectations(Arrays.stream(expectations).boxed().toList());
    }

    @Override
    public Map<String, Long> sample(int from, int to, DoubleConsumer progress) {
        return maxStates == 0
                ? withSpareMemory(leased -> leased.sample(from, to, progress))
                : sample(from, to, progress, (part, leaf, representation) -> {});
    }

    /** A branch's state is copied if there is room now, and is otherwise computed again. */
    private <T> T withSpareMemory(Function<Simulation<S>, T> work) {
        double each = MemoryLimits.perState(kind.bytes);
        double copies = program.hasLoops()
                ? Integer.MAX_VALUE - 1
                : Math.min(
                        Integer.MAX_VALUE - 1,
                        histories(program.splits()) * (program.branches() ? request.threads() : 0));
        try (MemoryLease lease = MemoryLease.upTo(each * copies)) {
            return work.apply(new Simulation<>(request, program, kind, Math.max(1, (int) (lease.bytes() / each))));
        }
    }

    private Map<String, Long> sample(int from, int to, DoubleConsumer progress, TrajectoryEnd<S> visitor) {
        // Small states go one to a thread, and a large one is shared among them.
        boolean apart = to - from > 1 && kind.bytes <= SMALL_STATE_BYTES;
        Runnable checkpoint = () -> progress.accept(done);
        Workers team = new Workers(apart ? request.threads() : 1, checkpoint);
        Map<Integer, BranchExecutor<S>> executors = new ConcurrentHashMap<>();
        Map<String, Long> counts = new ConcurrentHashMap<>();
        int parts = parts();
        team.run(to - from, (worker, task) -> {
            BranchExecutor<S> executor = executors.computeIfAbsent(
                    worker,
                    key -> new BranchExecutor<>(
                            program,
                            kind.representations.apply(new Workers(apart ? 1 : request.threads(), checkpoint))));
            long part = from + task;
            new ShotBranching<>(
                            executor,
                            Math.max(1, maxStates / team.threads()),
                            0,
                            advancing(progress, (double) task / (to - from), 1.0 / (to - from)))
                    .explore(
                            request.shots() * (part + 1) / parts - request.shots() * part / parts,
                            SamplingPlan.seed(request.seed().orElseThrow(), part),
                            leaf -> {
                                visitor.visit((int) part, leaf, executor.representation);
                                sample(leaf, (long) leaf.weight, executor.representation, counts);
                            });
        });
        return counts;
    }

    private void sample(Branch<S> leaf, long shots, StateRepresentation<S> representation, Map<String, Long> counts) {
        SplittableRandom random = new SplittableRandom(leaf.seed);
        SplittableRandom readout = random.split();
        representation.sample(
                leaf.state(),
                program.terminal.qubits,
                shots,
                random,
                program.terminal.countInto(counts, result, leaf.bits, readout));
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
