package dev.quoin.backend.internal.gradient;

import dev.quoin.backend.Objective;
import dev.quoin.circuit.internal.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** An objective that takes its values in another order, perhaps with some that it does not depend on. */
public final class ReorderedObjective implements Objective {
    private final Objective objective;
    private final Parameters order;
    /** For each of the objective's own parameters, its place in the new order. */
    private final int[] places;

    /** {@code names} must have each of the objective's parameters once. */
    public ReorderedObjective(Objective objective, List<String> names) {
        this.objective = objective;
        order = new Parameters(names);
        places = objective.parameters().stream().mapToInt(names::indexOf).toArray();
        if (Arrays.stream(places).anyMatch(place -> place < 0)
                || Set.copyOf(names).size() < names.size()) {
            throw new IllegalArgumentException("give each of " + objective.parameters() + " once, not " + names);
        }
    }

    private double[] own(double[] values) {
        order.check(values);
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    @Override
    public List<String> parameters() {
        return order.names();
    }

    @Override
    public double value(double... values) {
        return objective.value(own(values));
    }

    @Override
    public Estimate estimate(double... values) {
        return objective.estimate(own(values));
    }

    @Override
    public Gradient gradient(double... values) {
        Gradient gradient = objective.gradient(own(values));
        List<Double> slopes = new ArrayList<>(Collections.nCopies(values.length, 0.0));
        for (int i = 0; i < places.length; i++) {
            slopes.set(places[i], gradient.slopes().get(i));
        }
        return new Gradient(gradient.value(), slopes);
    }
}
