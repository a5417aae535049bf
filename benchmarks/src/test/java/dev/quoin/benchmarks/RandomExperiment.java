package dev.quoin.benchmarks;

import dev.quoin.backend.Request;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.MixedReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded circuit with one parameter, a noise model and an observable, with their values by the dense reference. */
final class RandomExperiment {
    enum Family {
        ANY,
        CLIFFORD,
        MATCHGATE
    }

    /** A noise rule, kept apart from {@link NoiseModel} so that the reference applies it by itself. */
    private record Rule(Channel channel, List<String> gates, List<Integer> qubits) {}

    private static final int QUBITS = 3;

    final Family family;
    final Circuit circuit;
    final PauliSum observable;
    final double angle;

    /** The circuit without its final measurements, modifiers or sub-circuits. */
    private final Circuit plain;

    private final Random random;
    private final List<Rule> rules = new ArrayList<>();
    private final double zeroToOne;
    private final double oneToZero;

    /** Without {@code gateNoise} there is only the noise of measurements, which does not depend on how the circuit is compiled. */
    RandomExperiment(long seed, Family family, boolean dynamic, boolean gateNoise) {
        this.family = family;
        random = new Random(seed);
        angle = family == Family.CLIFFORD ? Math.PI / 2 : random.nextDouble(0.2, 3);
        CircuitBuilder written = Circuit.builder(QUBITS, QUBITS);
        CircuitBuilder expanded = Circuit.builder(QUBITS, QUBITS);
        Gate parametric = (family == Family.ANY ? GateType.CRY : GateType.RXX).gate(Expr.parameter("a"));
        for (int i = 0; i < 7; i++) {
            addGate(i == 3 ? parametric : gate(), written, expanded);
            if (dynamic && i == 1) {
                Stream.of(written, expanded)
                        .forEach(builder ->
                                builder.measure(1, 1).ifThen(Expr.bits(1), body -> body.apply(parametric, 0, 1)));
            }
        }
        plain = expanded.build();
        random.ints(2, 0, QUBITS).distinct().forEach(qubit -> written.measure(qubit, qubit));
        circuit = written.build();
        observable = PauliSum.parse(term() + " - " + term() + " + " + term() + " + 0.25");
        zeroToOne = random.nextDouble(0.15);
        oneToZero = random.nextDouble(0.3);
        rules.add(new Rule(channel(), List.of("measure"), List.of()));
        if (gateNoise) {
            rules.add(new Rule(channel(), List.of(), List.of(random.nextInt(QUBITS))));
            rules.add(new Rule(
                    Channels.pauli(Map.of("XZ", 0.1, "IY", 0.05)),
                    List.of("cx", "cry", "rxx", "cz", "ecr", "zz", "ms"),
                    List.of()));
            rules.add(new Rule(channel(), List.of("h", "sx", "gpi2", "prx", "r", "rx"), List.of()));
        }
    }

    private Gate gate() {
        List<GateType> types =
                switch (family) {
                    case ANY -> List.of(GateType.H, GateType.CX, GateType.RY, GateType.RZ, GateType.RXX);
                    case CLIFFORD -> List.of(GateType.H, GateType.CX, GateType.SX, GateType.CZ);
                    case MATCHGATE -> List.of(GateType.RZ, GateType.RXX, GateType.RYY, GateType.X);
                };
        GateType type = types.get(random.nextInt(types.size()));
        return type.gate(random.doubles(type.angles(), -3, 3).toArray());
    }

    private void addGate(Gate gate, CircuitBuilder written, CircuitBuilder expanded) {
        int first = random.nextInt(QUBITS + 1 - gate.qubits());
        int[] qubits = IntStream.range(first, first + gate.qubits()).toArray();
        Gate wrapped = Circuit.builder(gate.qubits())
                .apply(gate, IntStream.range(0, gate.qubits()).toArray())
                .build()
                .toGate("wrapped");
        switch (random.nextInt(5)) {
            case 0 -> {
                written.apply(wrapped.power(2), qubits);
                expanded.apply(gate, qubits).apply(gate, qubits);
            }
            case 1 -> {
                written.apply(gate.is(GateType.SX) ? gate : wrapped.inverse(), qubits);
                expanded.apply(gate.is(GateType.SX) ? gate : gate.inverse(), qubits);
            }
            default -> {
                written.apply(gate.base().controlled(gate.controls()), qubits);
                expanded.apply(gate, qubits);
            }
        }
    }

    private Channel channel() {
        return switch (random.nextInt(family == Family.ANY ? 3 : 2)) {
            case 0 -> Channels.bitFlip(random.nextDouble(0.15));
            case 1 -> Channels.depolarizing(random.nextDouble(0.15), 1);
            default -> Channels.amplitudeDamping(random.nextDouble(0.2));
        };
    }

    private String term() {
        return (1 + random.nextInt(3)) + " "
                + random.ints(QUBITS, 0, 6)
                        .mapToObj(letter -> "IIXYZZ".substring(letter, letter + 1))
                        .collect(Collectors.joining());
    }

    NoiseModel noise() {
        NoiseModel model = NoiseModel.NONE.readoutError(zeroToOne, oneToZero);
        for (Rule rule : rules) {
            model = model.on(rule.channel, rule.gates, rule.qubits);
        }
        return model;
    }

    Request request(long seed) {
        return Request.of(circuit)
                .noise(noise())
                .observable(observable)
                .seed(seed)
                .warnings(warning -> {});
    }

    private List<Operation> withNoise(Operation operation) {
        List<Operation> noise = new ArrayList<>();
        for (Rule rule : rules) {
            boolean named = rule.gates.isEmpty()
                    ? operation instanceof Operation.Apply apply
                            && !apply.name().equals("ideal")
                    : rule.gates.contains(operation.name());
            if (named && rule.channel.qubits() == 2) {
                noise.add(new Operation.Noise(rule.channel, operation.qubits()));
            } else if (named) {
                operation.qubits().stream()
                        .filter(qubit -> rule.qubits.isEmpty() || rule.qubits.contains(qubit))
                        .forEach(qubit -> noise.add(new Operation.Noise(rule.channel, List.of(qubit))));
            }
        }
        if (operation instanceof Operation.Measure measure) {
            noise.addAll(List.of(operation, new Operation.ReadoutError(measure.bit(), zeroToOne, oneToZero)));
        } else {
            noise.add(0, operation);
        }
        return noise;
    }

    /** The mean parity of the last register of a circuit that is to be run as it stands. */
    double parity(Circuit measured) {
        Register last =
                measured.classicalRegisters().get(measured.classicalRegisters().size() - 1);
        return MixedReference.distribution(measured, this::withNoise).entrySet().stream()
                .mapToDouble(entry -> entry.getValue()
                        * (1
                                - 2
                                        * (entry.getKey()
                                                        .get(last.offset(), last.offset() + last.size())
                                                        .cardinality()
                                                % 2)))
                .sum();
    }

    /** The observable's value, by measuring each term in its own basis. */
    double value(double at) {
        double value = 0;
        for (PauliSum.Term term : observable.terms()) {
            CircuitBuilder builder = plain.bind(Map.of("a", at)).toBuilder();
            Register bits = builder.addBits("reading", QUBITS);
            term.factors().forEach((qubit, letter) -> {
                Gate rotation =
                        switch (letter) {
                            case X -> GateType.RY.gate(-Math.PI / 2);
                            case Y -> GateType.RX.gate(Math.PI / 2);
                            case Z -> GateType.ID.gate();
                        };
                builder.apply(Gate.of("ideal", rotation.matrix()), qubit).measure(qubit, bits.get(qubit));
            });
            value += term.coefficient() * parity(builder.build());
        }
        return value;
    }

    /** The distribution of the outcome of a circuit with one register, which is to be run as it stands. */
    Map<String, Double> outcomes(Circuit measured) {
        Map<String, Double> outcomes = new HashMap<>();
        MixedReference.distribution(measured, this::withNoise)
                .forEach((bits, probability) -> outcomes.merge(
                        IntStream.range(0, QUBITS)
                                .mapToObj(i -> bits.get(QUBITS - 1 - i) ? "1" : "0")
                                .collect(Collectors.joining()),
                        probability,
                        Double::sum));
        return outcomes;
    }

    Map<String, Double> outcomes() {
        List<Operation> written = circuit.operations();
        int end = written.size();
        while (written.get(end - 1) instanceof Operation.Measure) {
            end--;
        }
        return outcomes(plain.bind(Map.of("a", angle)).toBuilder()
                .addAll(written.subList(end, written.size()))
                .build());
    }
}
