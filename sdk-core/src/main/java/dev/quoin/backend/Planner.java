package dev.quoin.backend;

import dev.quoin.backend.internal.reduction.CombinedPlan;
import dev.quoin.backend.internal.simulation.SearchingSimulator;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest way to run a prepared request on some simulators. It tries the request as it stands, then its
 * {@link Reductions}, and then the simulators that must search, and it stops as soon as a plan is cheap.
 */
final class Planner {
    /** A plan of so many nanoseconds is not worth improving on. */
    private static final double CHEAP = 2e8;
    /** A search has a start-up cost of its own, and its estimates are rough, so it does not contest a plan below this. */
    private static final double WORTH_SEARCHING = 1e10;
    /** Noisy runs come in batches, and their trajectories cost more than is counted for them. */
    private static final double WORTH_SEARCHING_UNDER_NOISE = 3e8;
    /** The efforts that searches are given in turn, so that an easy answer from one does not wait for another to give up. */
    private static final List<Double> EFFORTS = List.of(1.5e7, 1.5e8, 1.5e9);
    /** An exact plan that takes less than this is used even if there is a tolerance. */
    private static final double WORTH_APPROXIMATING = 3e10;
    /** Someone who gives a tolerance expects a hard circuit. */
    private static final double EFFORT_WITH_TOLERANCE = 1e10;
    /** The share of a known plan's cost that may go on looking for a better one. */
    private static final double SHARE_FOR_SEARCHING = 0.02;

    private final List<Simulator> direct;
    private final List<Simulator> searching;
    /** Makes the error from each simulator's reason, by its id. */
    private final Function<Map<String, String>, String> explanation;

    private Planner(
            List<Simulator> direct, List<Simulator> searching, Function<Map<String, String>, String> explanation) {
        this.direct = direct;
        this.searching = searching;
        this.explanation = explanation;
    }

    /** For a simulator that the user chose. */
    static Planner on(Simulator simulator) {
        return new Planner(List.of(simulator), List.of(), reasons -> String.join("", reasons.values()));
    }

    /** For {@code auto}. */
    static Planner among(List<Simulator> simulators) {
        return new Planner(
                simulators.stream()
                        .filter(each -> !(each instanceof SearchingSimulator))
                        .toList(),
                simulators.stream().filter(SearchingSimulator.class::isInstance).toList(),
                reasons -> reasons.isEmpty()
                        ? "no simulator is installed; add quoin-backend-statevector to the class path"
                        : reasons.entrySet().stream()
                                .map(reason -> "\n  " + reason.getKey() + ": " + reason.getValue())
                                .collect(Collectors.joining("", "no local simulator can run this", "")));
    }

    /** The best plan so far, and why each simulator refused. */
    private final class Choice {
        private final Map<String, String> reasons = new TreeMap<>();
        private Simulator.@Nullable Plan best;

        double cost() {
            return best == null ? Double.POSITIVE_INFINITY : best.cost();
        }

        void offer(Simulator.Plan plan) {
            best = best == null || plan.cost() < best.cost() ? plan : best;
        }

        /** False if the simulator refused. */
        boolean offer(Simulator simulator, Supplier<Simulator.Plan> plan) {
            try {
                offer(plan.get());
                return true;
            } catch (UnsupportedRequestException e) {
                reasons.put(simulator.id(), String.valueOf(e.getMessage()));
                return false;
            }
        }

        /** A reduction that is refused leaves no reason, since its circuit is not one that the user knows. */
        void offerReduced(Supplier<Optional<Simulator.Plan>> plan) {
            try {
                if (cost() > CHEAP) {
                    plan.get().ifPresent(this::offer);
                }
            } catch (UnsupportedRequestException e) {
                return;
            }
        }

        Simulator.Plan orRefuse() {
            if (best == null) {
                throw new UnsupportedRequestException(explanation.apply(reasons));
            }
            return best;
        }
    }

    /** The cheapest plan for the request as it stands, with no search. */
    Simulator.Plan planDirectly(Request request) {
        return chooseDirectly(request).orRefuse();
    }

    private Choice chooseDirectly(Request request) {
        Choice choice = new Choice();
        direct.forEach(simulator -> choice.offer(simulator, () -> simulator.plan(request)));
        return choice;
    }

    Simulator.Plan plan(Request request) {
        Choice choice = chooseDirectly(request);
        if (choice.cost() <= CHEAP || request.wants(Request.Output.DENSITY_MATRIX)) {
            return choice.orRefuse();
        } else if (request.observables().isEmpty()) {
            improveOutcomes(request, choice);
        } else if (request.wantsOutcomes()) {
            planApart(request, choice);
        } else {
            improveValues(request, choice);
        }
        return choice.orRefuse();
    }

    private void improveOutcomes(Request request, Choice choice) {
        choice.offerReduced(() -> Reductions.outcomesByGroup(request, this::planDirectly));
        // Amplitudes are read one by one afterwards, which is quick only from a state vector.
        if (choice.best == null || !request.wants(Request.Output.AMPLITUDES)) {
            // Few simulators give many outcomes, so there is no race to run, and each has its full effort at once.
            double affordable = affordable(choice.cost());
            new Search(request, choice)
                    .finish(List.of(EFFORTS.stream()
                            .filter(effort -> effort <= affordable)
                            .reduce(EFFORTS.get(0), Math::max)));
        }
        if (choice.best == null && !searching.isEmpty()) {
            choice.offerReduced(() -> Reductions.outcomesByGroup(request, this::planWithSearch));
        }
    }

    private void improveValues(Request request, Choice choice) {
        Reductions reductions = new Reductions(request);
        Request cone = reductions.jointCone();
        choice.offerReduced(() -> Optional.of(planDirectly(cone)));
        choice.offerReduced(() -> Reductions.valuesByGroup(cone, this::planDirectly));
        // Planning each term takes longer than a short search does.
        Search search = new Search(cone, choice);
        search.exactly(EFFORTS.subList(0, 2));
        choice.offerReduced(() -> reductions.valuesByTerm(this::planInGroups, choice.cost()));
        search.finish(EFFORTS.subList(2, EFFORTS.size()));
        if (choice.best == null && !searching.isEmpty()) {
            choice.offerReduced(() -> Reductions.valuesByGroup(cone, this::planWithSearch));
        }
    }

    private Simulator.Plan planInGroups(Request values) {
        Choice choice = chooseDirectly(values);
        choice.offerReduced(() -> Reductions.valuesByGroup(values, this::planDirectly));
        return choice.orRefuse();
    }

    private Simulator.Plan planWithSearch(Request request) {
        Choice choice = chooseDirectly(request);
        new Search(request, choice).finish(EFFORTS);
        return choice.orRefuse();
    }

    /** Expectation values can be reduced in ways that outcomes cannot. */
    private void planApart(Request request, Choice choice) {
        Simulator.Plan outcomes;
        try {
            outcomes = plan(request.prepared(request.circuit(), List.of()));
        } catch (UnsupportedRequestException e) {
            if (choice.best != null) {
                return;
            }
            throw new UnsupportedRequestException(e.getMessage() + (searching.isEmpty() ? "; " : "\n")
                    + "expectation values alone may be within reach, so ask for no outcomes (--shots 0)");
        }
        if (choice.best == null) {
            choice.offer(CombinedPlan.of(outcomes, plan(request.valuesOnly())));
        } else if (outcomes.cost() < choice.cost() / 2) {
            choice.offerReduced(() -> Optional.of(CombinedPlan.of(outcomes, plan(request.valuesOnly()))));
        }
    }

    /** Asks the searching simulators about one request, with more and more effort, until each has answered. */
    private final class Search {
        private final Request request;
        private final Choice choice;
        private final List<Simulator> undecided = new ArrayList<>();

        Search(Request request, Choice choice) {
            boolean noisy = request.circuit().operations().stream().anyMatch(Operation.Noise.class::isInstance);
            undecided.addAll(
                    choice.cost() > (noisy ? WORTH_SEARCHING_UNDER_NOISE : WORTH_SEARCHING) ? searching : List.of());
            this.request = request;
            this.choice = choice;
        }

        void exactly(List<Double> efforts) {
            for (double effort : efforts) {
                undecided.removeIf(simulator -> choice.cost() <= CHEAP
                        || (effort > EFFORTS.get(0) && effort > affordable(choice.cost()))
                        || ask(simulator, request.withoutTolerance(), effort));
            }
        }

        void finish(List<Double> efforts) {
            exactly(efforts);
            if (request.tolerance().isPresent() && choice.cost() > WORTH_APPROXIMATING) {
                searching.forEach(simulator -> ask(simulator, request, EFFORT_WITH_TOLERANCE));
            }
        }

        private boolean ask(Simulator simulator, Request asked, double effort) {
            return choice.offer(simulator, () -> ((SearchingSimulator) simulator).search(asked, effort));
        }
    }

    /** An exact answer in place of an estimate is worth as much again as the estimate takes. */
    private static double affordable(double cost) {
        return cost >= Simulation.PENALTY_FOR_ESTIMATING
                ? Math.max(EFFORTS.get(1), cost / Simulation.PENALTY_FOR_ESTIMATING)
                : cost * SHARE_FOR_SEARCHING;
    }
}
