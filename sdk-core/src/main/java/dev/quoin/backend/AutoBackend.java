package dev.quoin.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Hands each request to the simulator that expects to do the least work on it. */
final class AutoBackend extends Simulator {
    static final String ID = "auto";

    private final List<Simulator> simulators;

    AutoBackend(List<Simulator> simulators) {
        super(ID);
        this.simulators = simulators;
    }

    @Override
    protected Plan plan(Request request) {
        Plan best = null;
        List<String> refusals = new ArrayList<>();
        for (Simulator simulator : simulators) {
            try {
                Plan plan = simulator.plan(request);
                best = best == null || plan.cost() < best.cost() ? plan : best;
            } catch (UnsupportedRequestException e) {
                refusals.add(simulator.id() + ": " + e.getMessage());
            }
        }
        if (best == null) {
            throw new UnsupportedRequestException(
                    refusals.isEmpty()
                            ? "no simulator is installed; add quoin-backend-statevector to the class path"
                            : "no local simulator can run this\n  " + String.join("\n  ", refusals));
        }
        return best;
    }

    @Override
    protected Optional<Objective> prepare(Request request) {
        return simulators.stream()
                .flatMap(simulator -> simulator.prepare(request).stream())
                .findFirst();
    }
}
