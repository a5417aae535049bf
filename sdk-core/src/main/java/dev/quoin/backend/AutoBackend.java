package dev.quoin.backend;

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
        return planner().planDirectly(request);
    }

    @Override
    Planner planner() {
        return Planner.among(simulators);
    }

    @Override
    protected Optional<Objective> prepare(Request request) {
        return simulators.stream()
                .flatMap(simulator -> simulator.prepare(request).stream())
                .findFirst();
    }
}
