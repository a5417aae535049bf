package dev.quoin.mps.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.LikeliestOutcomes;
import dev.quoin.backend.internal.simulation.ReadyPlan;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.SearchingSimulator;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.internal.util.Heap;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleConsumer;

/** Simulates matrix product states, and noise by trajectories. */
final class MpsBackend extends Simulator implements SearchingSimulator {
    static final String ID = "mps";

    /** A run that is bound to take less than this needs no trial. */
    private static final double SURE_NANOS = 6e10;

    /** The outcomes of so many qubits can always be listed. */
    private static final int ALWAYS_LISTED = 16;

    private final Truncation settings;

    MpsBackend(Truncation settings) {
        super(ID);
        this.settings = settings;
    }

    @Override
    protected Plan plan(Request request) {
        Planning planning = new Planning(request);
        return planning.plan(planning.bound);
    }

    @Override
    public Plan search(Request request, double effort) {
        SearchingSimulator.requireShort(request, effort);
        Planning planning = new Planning(request);
        Plan bounded = planning.plan(planning.bound);
        if (bounded.cost() <= SURE_NANOS && !planning.program.hasLoops() && !planning.mustTryListing()) {
            return bounded;
        }
        return planning.plan(
                planning.trial(effort)
                        .orElseThrow(
                                () -> new UnsupportedRequestException(
                                        (planning.mustTryListing() ? "there are too many outcomes to list, or " : "")
                                                + "the state grows too entangled to finish quickly; "
                                                + (request.tolerance().isPresent() ? "a larger " : "")
                                                + "--tolerance T may help, and --backend mps --set maxBond=N truncates as much as it must")));
    }

    /** What is known of one request before it runs. */
    private final class Planning {
        private final Request request;
        private final InstructionList program;
        /** The program with its noise in a straight line, if that is how it can be run. */
        private final Optional<InstructionList> noisy;

        private final Truncation truncation;
        private final Rehearsal rehearsal;
        private final SiteOrder order;
        private final BondProfile bound;

        Planning(Request request) {
            this.request = request;
            SamplingPlan.requireOutputs(request, Request.Output.AMPLITUDES);
            Circuit circuit = request.circuit();
            program = InstructionList.forPureStates(circuit);
            SamplingPlan.requireOneStateForAmplitudes(request, program);
            noisy = Optional.of(circuit)
                    .filter(any -> program.branches() && !request.wants(Request.Output.PROBABILITIES))
                    .map(InstructionList::forMixedStates)
                    .filter(mixed -> mixed.straightLine().stream().anyMatch(MpsBackend::hasOnlyNarrowNoise));
            truncation = settings.loosenedFor(request);
            rehearsal = new Rehearsal(program);
            List<BondProfile.Link> links = rehearsal.links();
            order = SiteOrder.choose(program.qubits(), links);
            bound = BondProfile.bound(links, order, truncation);
        }

        boolean mustTryListing() {
            return request.wants(Request.Output.PROBABILITIES) && program.measuredQubits() > ALWAYS_LISTED;
        }

        Optional<BondProfile> trial(double effort) {
            BitSet measured = order.sites(program.measured());
            return rehearsal.trial(order, truncation, effort, (sweep, chain, progress) -> {
                if (noisy.isPresent() && request.observables().isEmpty()) {
                    sweep.shot(chain, measured, new SplittableRandom(0), progress);
                    return;
                }
                sweep.run(chain, progress);
                if (mustTryListing()) {
                    new Outcomes(chain)
                            .list(measured, new LikeliestOutcomes(request.top(), 0, (ones, p) -> {}), effort / 4);
                }
            });
        }

        Plan plan(BondProfile profile) {
            DoubleAccumulator discarded = new DoubleAccumulator(Math::max, 0);
            double bytes = Math.min(profile.bytes(), Heap.capacity() / 3);
            Simulation<Chain> branching = new Simulation<>(
                    request,
                    program,
                    new Simulation.Kind<>(
                            ID,
                            bytes,
                            nanosForOneState(profile),
                            workers -> new ChainRepresentation(
                                    request,
                                    program,
                                    order,
                                    new Chain(order.length(), truncation, workers),
                                    discarded::accumulate)));
            Plan plan = noisy.filter(mixed -> request.observables().isEmpty() || branching.mayBeEstimated())
                    .map(mixed -> byTrajectories(mixed, profile, bytes, discarded::accumulate))
                    .filter(apart -> branching.mayBeEstimated() || apart.cost() < branching.cost())
                    .orElse(branching);
            return new ReadyPlan(plan.cost(), plan.bytes(), progress -> {
                Result.Builder result = plan.execute(progress).discarded(discarded.get());
                return discarded.get() > Truncation.NOTICEABLE ? result.approximate() : result;
            });
        }

        private Plan byTrajectories(
                InstructionList mixed, BondProfile profile, double bytes, DoubleConsumer discarded) {
            Trajectories trajectories = new Trajectories(request, mixed, order, truncation);
            double penalty = request.observables().isEmpty() ? 1 : Simulation.PENALTY_FOR_ESTIMATING;
            return new ReadyPlan(
                    trajectories.shots() * profile.nanos() * penalty,
                    bytes,
                    progress -> trajectories.run(progress, discarded));
        }

        /** Where the program branches, gates are not fused with what lies between them, and the centre travels more. */
        private double nanosForOneState(BondProfile profile) {
            double outcomes = Math.pow(2, Math.min(ALWAYS_LISTED, program.measuredQubits()));
            double readings = (request.wants(Request.Output.PROBABILITIES) ? outcomes : 0)
                    + (program.branches()
                            ? 1
                            : Math.min((double) request.shots(), Math.pow(2, program.measuredQubits())));
            double spans = request.observables().stream()
                    .mapToInt(sum -> sum.terms().size())
                    .sum();
            return profile.nanos() * (program.branches() ? 4 : 1)
                    + program.size() * NANOS_PER_OPERATION
                    + readings * profile.nanosPerShot()
                    + spans * profile.nanos() / Math.max(1, order.length());
        }
    }

    private static boolean hasOnlyNarrowNoise(List<Operation> operations) {
        return operations.stream()
                .noneMatch(
                        each -> each instanceof Operation.Noise && each.qubits().size() > 2);
    }
}
