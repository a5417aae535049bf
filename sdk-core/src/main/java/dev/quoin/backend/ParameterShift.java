package dev.quoin.backend;

import dev.quoin.internal.analysis.Ansatz;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gradients on any backend: each rotation is run a quarter turn further and a quarter turn less, all in one batch. */
final class ParameterShift implements Objective {
    private final Backend backend;
    private final Request request;
    private final Ansatz ansatz;

    ParameterShift(Backend backend, Request request) {
        this.backend = backend;
        this.request = request;
        ansatz = new Ansatz(request.circuit(), request.observables());
    }

    @Override
    public List<String> parameters() {
        return ansatz.parameters();
    }

    @Override
    public double value(double... values) {
        return backend.run(shifted(values, -1, 0, 0)).expectation();
    }

    private Request shifted(double[] values, int which, double shift, int number) {
        ansatz.check(values);
        Request bound = request.withCircuit(ansatz.circuit()
                .withOperations(IntStream.range(0, ansatz.parts().size())
                        .mapToObj(i -> {
                            Ansatz.Part part = ansatz.parts().get(i);
                            return part.isConstant()
                                    ? part.operation()
                                    : ansatz.bind(part, values, i == which ? shift : 0);
                        })
                        .toList()));
        return request.seed().isPresent() ? bound.seed(request.seed().getAsLong() + number) : bound;
    }

    @Override
    public Gradient gradient(double... values) {
        int[] rotations = IntStream.range(0, ansatz.parts().size())
                .filter(i -> !ansatz.parts().get(i).isConstant())
                .toArray();
        List<Request> requests = new ArrayList<>(List.of(shifted(values, -1, 0, 0)));
        for (int rotation : rotations) {
            requests.add(shifted(values, rotation, Math.PI / 2, requests.size()));
            requests.add(shifted(values, rotation, -Math.PI / 2, requests.size()));
        }
        double[] found = backend.submitAll(requests).stream()
                .mapToDouble(job -> job.await().expectation())
                .toArray();
        double[] slopes = new double[values.length];
        for (int i = 0; i < rotations.length; i++) {
            ansatz.chain(ansatz.parts().get(rotations[i]), values, (found[2 * i + 1] - found[2 * i + 2]) / 2, slopes);
        }
        return new Gradient(found[0], Arrays.stream(slopes).boxed().toList());
    }
}
