package dev.quoin.backend;

import java.util.List;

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

    /** The parameters' names in alphabetical order, which is the order that values are given in. */
    List<String> parameters();

    /** The expectation value. */
    double value(double... values);

    /** The expectation value and its gradient. */
    Gradient gradient(double... values);
}
