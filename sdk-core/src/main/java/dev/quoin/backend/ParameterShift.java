package dev.quoin.backend;

import dev.quoin.backend.internal.gradient.ShiftRule;
import dev.quoin.backend.internal.gradient.ShiftableCircuit;
import dev.quoin.circuit.internal.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An objective on any backend. A value is one run, and a gradient is one batch of runs at shifted angles. */
final class ParameterShift implements Objective {
    /** The request whose angles are shifted, and its circuit. */
    private record Expanded(Request request, ShiftableCircuit circuit) {}

    private final Backend backend;
    private final Request request;
    private final Parameters parameters;
    private final UnaryOperator<Request> beforeExpanding;
    private @Nullable Expanded expanded;

    /** {@code beforeExpanding} does whatever must see the circuit's gates as the user wrote them. */
    ParameterShift(Backend backend, Request request, UnaryOperator<Request> beforeExpanding) {
        request.requireOneObservable();
        this.backend = backend;
        this.request = request.warningOnce();
        this.beforeExpanding = beforeExpanding;
        parameters = new Parameters(request.circuit().parameters());
    }

    @Override
    public List<String> parameters() {
        return parameters.names();
    }

    @Override
    public double value(double... values) {
        return estimate(values).value();
    }

    @Override
    public Estimate estimate(double... values) {
        Result result = backend.run(request.bind(parameters.named(values)));
        return new Estimate(result.expectation(), result.standardError());
    }

    /** Not before the first gradient, since a circuit that has none still has values. */
    private synchronized Expanded expanded() {
        if (expanded == null) {
            Request prepared = beforeExpanding.apply(request);
            expanded = new Expanded(
                    prepared,
                    new ShiftableCircuit(prepared.circuit().toBuilder()
                            .declareParameters(parameters())
                            .build()));
        }
        return expanded;
    }

    @Override
    public Gradient gradient(double... values) {
        Map<String, Double> point = parameters.named(values);
        ShiftableCircuit circuit = expanded().circuit();
        List<Request> requests = new ArrayList<>(List.of(request.bind(point)));
        for (int i = 0; i < circuit.angles().size(); i++) {
            // An angle with no slope here is refused before any run is paid for.
            parameters.chain(circuit.angles().get(i).expression(), values, 1, new double[values.length]);
            for (ShiftRule.Shift term : circuit.angles().get(i).rule()) {
                requests.add(expanded()
                        .request()
                        .withCircuit(circuit.shifted(i, term.shift()))
                        .bind(point)
                        .advanceSeed(requests.size()));
            }
        }
        Iterator<Job> jobs = backend.submitAll(requests).iterator();
        double value = jobs.next().await().expectation();
        double[] slopes = new double[values.length];
        for (ShiftableCircuit.Angle angle : circuit.angles()) {
            double slope = 0;
            for (ShiftRule.Shift term : angle.rule()) {
                slope += term.weight() * jobs.next().await().expectation();
            }
            parameters.chain(angle.expression(), values, slope, slopes);
        }
        return new Gradient(value, Arrays.stream(slopes).boxed().toList());
    }
}
