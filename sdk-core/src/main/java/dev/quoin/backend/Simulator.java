package dev.quoin.backend;

import dev.quoin.backend.internal.LocalJob;
import dev.quoin.backend.internal.simulation.SearchingSimulator;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Target;
import dev.quoin.internal.util.DaemonPools;
import dev.quoin.internal.util.MemoryLease;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The base of a local simulator. It does the queueing, cancelling, seeding and compiling, and a subclass supplies
 * {@link #plan}. Submitted jobs run side by side, and wait their turn for memory; {@link #run(Request)} works on the
 * caller's thread.
 */
public abstract class Simulator implements Backend {
    /** A request that a simulator has accepted, and not yet started on. */
    public interface Plan {
        /** Roughly how many nanoseconds it will take on one core. {@code auto} picks the lowest. */
        double cost();

        /** The memory that it needs while it runs. It waits until running jobs have left that much. */
        default double bytes() {
            return 0;
        }

        /**
         * Does the work and returns the result so far, begun with {@link Result#builder}.
         *
         * @param progress to be told often, from any thread, what share is done; it throws if the job is cancelled
         */
        Result.Builder execute(DoubleConsumer progress);
    }

    private final String id;
    private final Set<LocalJob> jobs = ConcurrentHashMap.newKeySet();
    private final ExecutorService queue = DaemonPools.pool(
            "quoin-simulator", Math.max(4, 2 * Runtime.getRuntime().availableProcessors()));

    /** Creates a simulator with this id. */
    protected Simulator(String id) {
        this.id = id;
    }

    /**
     * Checks a request and prepares for it, allocating nothing large. The request has a seed. Its circuit has no
     * parameters, is {@linkplain Circuit#inline inlined}, is {@linkplain Circuit#measured measured}, and has any noise written in.
     * Its observables are to be taken on the state before the final measurements; any readout error is already in them.
     * A request that is refused, or that costs much, may be followed by smaller ones: its light cones, or its independent
     * groups of qubits. So not every plan is executed.
     *
     * @throws UnsupportedRequestException if this simulator cannot run it
     */
    protected abstract Plan plan(Request request);

    /**
     * For a backend that delegates: the plan for a request that is already as {@link #plan} wants it.
     *
     * @throws UnsupportedRequestException if this simulator cannot run it
     */
    public final Plan planFor(Request prepared) {
        return plan(prepared);
    }

    /** A faster {@link #objective} than running each point, if this simulator has one for the request, which has one observable, no
     * noise model, and asks for exact values. */
    protected Optional<Objective> prepare(Request request) {
        return Optional.empty();
    }

    @Override
    public final Objective objective(Request request) {
        request.requireOneObservable();
        return (Preparation.isIdeal(request) ? prepare(request) : Optional.<Objective>empty())
                .orElseGet(() -> new ParameterShift(this, request, Preparation::withNoiseWritten));
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public Target target() {
        return Target.builder(1 << 20).name(id).build();
    }

    @Override
    public final Job submit(Request request) {
        Function<DoubleConsumer, Result> work = accept(request);
        LocalJob job = new LocalJob();
        jobs.add(job);
        queue.execute(() -> {
            job.run(work);
            jobs.remove(job);
        });
        return job;
    }

    @Override
    public final Result run(Request request) {
        Thread caller = Thread.currentThread();
        return accept(request).apply(fraction -> {
            if (caller.isInterrupted()) {
                throw new CancellationException("the run was interrupted");
            }
        });
    }

    private Function<DoubleConsumer, Result> accept(Request given) {
        if (queue.isShutdown()) {
            throw new IllegalStateException("backend '" + id + "' is closed; open it again");
        }
        given.requireBound();
        // Below 2^53, so that the seed survives readers of JSON that use doubles.
        Request request = given.seed().isPresent() ? given : given.seed(new SplittableRandom().nextLong(1L << 53));
        if (request.compiler().isEmpty()) {
            Plan plan = Preparation.plan(request, this::planOrRefuse);
            return progress -> execute(plan, request, progress).build();
        }
        return progress -> {
            Compilation compiled = request.compiler()
                    .orElseThrow()
                    .compile(request.circuit(), fraction -> progress.accept(fraction / 2));
            Plan plan = Preparation.plan(request, compiled, this::planOrRefuse);
            return execute(plan, request, fraction -> progress.accept((1 + fraction) / 2))
                    .compilation(compiled)
                    .build();
        };
    }

    Planner planner() {
        return Planner.on(this);
    }

    private Plan planOrRefuse(Request prepared) {
        try {
            return planner().plan(prepared);
        } catch (UnsupportedRequestException e) {
            if (this instanceof AutoBackend) {
                throw e;
            }
            List<Simulator> others = Backends.simulators();
            Stream<Simulator> quick = others.stream().filter(other -> !(other instanceof SearchingSimulator));
            throw quick.filter(other -> accepts(() -> other.plan(prepared)))
                    .map(Simulator::id)
                    .findFirst()
                    .or(() -> Optional.of(AutoBackend.ID)
                            .filter(auto -> accepts(() -> Planner.among(others).plan(prepared))))
                    .map(other ->
                            new UnsupportedRequestException(e.getMessage() + "; backend '" + other + "' can run it"))
                    .orElse(e);
        }
    }

    private static boolean accepts(Runnable planning) {
        try {
            planning.run();
            return true;
        } catch (UnsupportedRequestException e) {
            return false;
        }
    }

    private static Result.Builder execute(Plan plan, Request request, DoubleConsumer progress) {
        try (MemoryLease unused = MemoryLease.await(plan.bytes(), () -> progress.accept(0))) {
            long start = System.nanoTime();
            return plan.execute(progress)
                    .seed(request.seed().getAsLong())
                    .elapsed(Duration.ofNanos(System.nanoTime() - start));
        } catch (OutOfMemoryError e) {
            throw new JobFailedException(
                    "the JVM ran out of memory; give it more with -Xmx, or ask for fewer outcomes", e);
        } catch (JobFailedException e) {
            throw e;
        } catch (QuoinException e) {
            throw new JobFailedException("the run failed: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        queue.shutdown();
        jobs.forEach(Job::cancel);
    }
}
