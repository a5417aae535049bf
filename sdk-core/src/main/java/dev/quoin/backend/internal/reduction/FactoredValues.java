package dev.quoin.backend.internal.reduction;

import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.circuit.PauliSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Observables whose terms are products of expectation values that smaller requests give. */
public final class FactoredValues {
    /**
     * One expectation value.
     *
     * @param part the request that gives it
     * @param observable its place among that request's observables
     */
    public record Factor(int part, int observable) {}

    private FactoredValues() {}

    /**
     * The plan that runs the parts, and adds up the terms.
     *
     * @param factors gives the values whose product is that of a term's Pauli product
     */
    public static Simulator.Plan plan(
            List<PauliSum> observables,
            List<Simulator.Plan> parts,
            Function<Map<Integer, PauliSum.Pauli>, List<Factor>> factors) {
        return new CombinedPlan(parts, (results, result) -> {
            List<Double> values = new ArrayList<>();
            List<Double> errors = new ArrayList<>();
            for (PauliSum observable : observables) {
                double value = 0;
                double error = 0;
                for (PauliSum.Term term : observable.terms()) {
                    double product = term.coefficient();
                    for (Factor factor : factors.apply(term.factors())) {
                        Result part = results.get(factor.part);
                        product *= part.expectations().get(factor.observable);
                        // No factor is above 1, so this is a bound however their errors are correlated.
                        error += Math.abs(term.coefficient())
                                * part.standardErrors().get(factor.observable);
                    }
                    value += product;
                }
                values.add(value);
                errors.add(error);
            }
            result.expectations(values, errors);
        });
    }
}
