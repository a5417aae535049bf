package dev.quoin.backend;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.internal.gradient.ReorderedObjective;
import dev.quoin.internal.util.NaturalOrder;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * An expectation value as a function of a circuit's parameters, prepared once to be evaluated many times. Thread-safe.
 *
 * <pre>{@code
 * Objective energy = backend.objective(Request.of(ansatz).observable(hamiltonian));
 * Objective.Gradient at = energy.gradient(0.1, 0.2);
 * }</pre>
 */
public interface Objective {
    /**
     * A value and its partial derivatives.
     *
     * @param value the expectation value
     * @param slopes its derivative by each parameter, in the order of {@link #parameters}
     */
    record Gradient(double value, List<Double> slopes) {
        /** Copies the slopes. */
        public Gradient {
            slopes = List.copyOf(slopes);
        }
    }

    /**
     * A value and how far it can be trusted.
     *
     * @param value the expectation value
     * @param standardError its standard error, which is zero if it is exact
     */
    record Estimate(double value, double standardError) {}

    /**
     * The parameters' names, in the order that values are given in. From a backend that order is alphabetical, which puts
     * {@code t[10]} before {@code t[2]}; see {@link #inNaturalOrder}.
     */
    List<String> parameters();

    /** The expectation value. */
    double value(double... values);

    /** The expectation value and its gradient. */
    Gradient gradient(double... values);

    /** The expectation value with its standard error. */
    default Estimate estimate(double... values) {
        return new Estimate(value(values), 0);
    }

    /** The expectation value at values given by name. There may be more of them than it depends on. */
    default double value(Map<String, Double> values) {
        List<String> names = List.copyOf(new TreeSet<>(values.keySet()));
        return withParameters(names)
                .value(names.stream()
                        .mapToDouble(name -> requireNonNull(values.get(name)))
                        .toArray());
    }

    /**
     * The same function, with its values and slopes in this order. The list may also name parameters that it does not
     * depend on, such as one whose gates the compiler has cancelled; their slopes are zero.
     */
    default Objective withParameters(List<String> order) {
        return new ReorderedObjective(this, order);
    }

    /** The same function, with runs of digits in its parameters' names compared as numbers: {@code t[2]} before {@code t[10]}. */
    default Objective inNaturalOrder() {
        return withParameters(NaturalOrder.sorted(parameters()));
    }
}
