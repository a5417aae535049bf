package dev.quoin.backend.internal.estimation;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.circuit.PauliSum;
import dev.quoin.internal.util.Multinomial;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * Estimates observables from shots on a simulator that cannot change the basis, as the matchgate simulator cannot. Each
 * term is a basis of its own, whose readings ±1 are drawn from its exact value.
 */
public final class TermEstimation implements Simulator.Plan {
    private final Request request;
    private final Simulator.Plan exact;

    /** {@code exact} gives the value of each of the {@link #products}. */
    public TermEstimation(Request request, Simulator.Plan exact) {
        this.request = request;
        this.exact = exact;
    }

    /** Each term of each observable, without its coefficient. */
    public static List<PauliSum> products(Request request) {
        return request.observables().stream()
                .flatMap(sum -> sum.terms().stream())
                .map(term -> new PauliSum(List.of(new PauliSum.Term(1, term.factors()))))
                .toList();
    }

    @Override
    public double cost() {
        return exact.cost();
    }

    @Override
    public Result.Builder execute(DoubleConsumer progress) {
        Result.Builder result = exact.execute(progress);
        Iterator<Double> products = result.build().expectations().iterator();
        Iterator<Double> productErrors = result.build().standardErrors().iterator();
        SplittableRandom random = new SplittableRandom(request.seed().orElseThrow()).split();
        long shots = ShotEstimation.shots(request);
        List<Double> values = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        for (PauliSum observable : request.observables()) {
            List<SampleMean> means = new ArrayList<>();
            double inherited = 0;
            for (PauliSum.Term term : observable.terms()) {
                double product = products.next();
                long plus = term.factors().isEmpty() ? shots : Multinomial.binomial(shots, (1 + product) / 2, random);
                SampleMean mean = SampleMean.of(List.of(term));
                mean.add(term.coefficient(), (double) plus);
                mean.add(-term.coefficient(), (double) (shots - plus));
                means.add(mean);
                inherited += Math.abs(term.coefficient()) * productErrors.next();
            }
            values.add(SampleMean.total(means));
            errors.add(Math.hypot(SampleMean.totalError(means), inherited));
        }
        return result.expectations(values, errors);
    }

    @Override
    public double bytes() {
        return exact.bytes();
    }
}
