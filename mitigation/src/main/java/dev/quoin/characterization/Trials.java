package dev.quoin.characterization;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.internal.util.Warnings;
import dev.quoin.mitigation.internal.circuits.DeviceGates;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Where and how the circuits of an experiment run. */
record Trials(Backend backend, OptionalLong seed, long shots, int sequences, Function<Request, Request> settings) {
    static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }

    SplittableRandom random() {
        OptionalLong given = seed.isPresent() ? seed : conditions().seed();
        return given.isPresent() ? new SplittableRandom(given.getAsLong()) : new SplittableRandom();
    }

    private Request conditions() {
        return settings.apply(Request.of(Circuit.builder().build()));
    }

    DeviceGates device() {
        return new DeviceGates(backend, conditions().compiler());
    }

    /** Runs circuits on the qubits that they name, with no gate moved across a barrier. */
    List<Counts> runInPlace(List<Circuit> circuits, SplittableRandom random) {
        DeviceGates device = device();
        Request conditions = conditions();
        return run(circuits.stream().map(circuit -> device.request(device.translate(circuit), conditions)), random);
    }

    /** Runs circuits as the backend would compile them. */
    List<Counts> runCompiled(List<Circuit> circuits, SplittableRandom random) {
        return run(circuits.stream().map(Request::of).map(settings), random);
    }

    private List<Counts> run(Stream<Request> requests, SplittableRandom random) {
        Consumer<String> warnings = Warnings.once(conditions().warnings());
        return backend
                .submitAll(requests.map(request ->
                                request.shots(shots).warnings(warnings).seed(random.nextLong(1L << 52)))
                        .toList())
                .stream()
                .map(job -> job.await().counts())
                .toList();
    }
}
