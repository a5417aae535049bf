package dev.quoin.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded noise models, and a check of any exact simulator against the reference. */
public final class Noises {
    private Noises() {}

    /** Writes a few channels into a circuit, at random places, and gives its measurements readout errors. */
    public static Circuit sprinkle(Circuit circuit, long seed, boolean pauliOnly) {
        Random random = new Random(seed);
        List<Channel> channels = new ArrayList<>(List.of(
                Channels.bitFlip(0.2),
                Channels.phaseDamping(0.3),
                Channels.pauli(Map.of("XY", 0.1, "ZI", 0.2)),
                Channels.pauli(Map.of("XIZ", 0.3, "YYI", 0.2))));
        if (!pauliOnly) {
            Matrix turn = new RandomCircuits(seed).matrix(2);
            channels.add(Channels.thermalRelaxation(1, 0.7, 0.4, 0.1));
            channels.add(new Channel(
                    "turned",
                    Channels.amplitudeDamping(0.3).kraus().stream()
                            .map(k -> k.tensor(Matrix.identity(1)).times(turn))
                            .toList()));
        }
        channels.removeIf(channel -> channel.qubits() > circuit.qubits());
        List<Operation> operations = new ArrayList<>(circuit.operations());
        for (int i = random.nextInt(4); i > 0; i--) {
            Channel channel = channels.get(random.nextInt(channels.size()));
            operations.add(
                    random.nextInt(operations.size() + 1),
                    new Operation.Noise(
                            channel,
                            random.ints(0, circuit.qubits())
                                    .distinct()
                                    .limit(channel.qubits())
                                    .boxed()
                                    .toList()));
        }
        return (random.nextBoolean() ? NoiseModel.NONE : NoiseModel.NONE.readoutError(0.1, 0.3, 0, 1))
                .applyTo(circuit.withOperations(operations));
    }

    /** Checks exact probabilities, and that shots lie within five standard deviations of them. */
    public static void assertMatchesReference(String backendId, Circuit circuit, long seed) {
        Map<String, Double> expected = Reference.distribution(circuit);
        try (Backend backend = Backends.open(backendId)) {
            assertThat(Reference.gap(
                            backend.run(Request.of(circuit).probabilities()).probabilities(), expected))
                    .isLessThan(1e-10);
            Map<String, Double> sampled = new HashMap<>();
            backend.run(Request.of(circuit).shots(20_000).seed(seed))
                    .counts()
                    .asMap()
                    .forEach((key, count) -> sampled.put(key, count / 20_000.0));
            assertThat(expected.keySet()).containsAll(sampled.keySet());
            assertThat(Reference.gap(sampled, expected)).isLessThan(5 * 0.5 / Math.sqrt(20_000));
        }
    }

    /** Checks random Pauli products against the state vector. */
    public static void assertSameExpectations(String backendId, Circuit circuit, long seed) {
        Random random = new Random(seed);
        Request request = Request.of(circuit);
        for (int i = 0; i < 40; i++) {
            request = request.observable(PauliSum.parse(random.ints(circuit.qubits(), 0, 4)
                    .mapToObj(k -> "IXYZ".substring(k, k + 1))
                    .collect(Collectors.joining())));
        }
        try (Backend backend = Backends.open(backendId);
                Backend dense = Backends.open("statevector")) {
            List<Double> expected = dense.run(request).expectations();
            List<Double> actual = backend.run(request).expectations();
            IntStream.range(0, 40).forEach(i -> assertThat(actual.get(i)).isCloseTo(expected.get(i), within(1e-10)));
        }
    }
}
