package dev.quoin.noise;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.KrausOperators;
import dev.quoin.compile.Target;
import dev.quoin.noise.internal.DeviceNoise;
import dev.quoin.noise.internal.Drift;
import dev.quoin.noise.internal.NoiseInsertion;
import dev.quoin.noise.internal.NoiseRule;
import dev.quoin.noise.internal.NoiseSite;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says which noise goes with which operations. Immutable; each method returns a model with one more rule, and all the
 * rules that match an operation act, in order.
 *
 * <pre>{@code
 * NoiseModel noise = NoiseModel.NONE
 *         .onGates(Channels.depolarizing(0.01, 2), "cx")
 *         .on(Channels.amplitudeDamping(0.02), List.of("h", "x"), List.of(0))
 *         .readoutError(0.01, 0.03);
 * Counts counts = backend.run(Request.of(circuit).noise(noise)).counts();
 * }</pre>
 */
public final class NoiseModel implements Serializable {
    private static final long serialVersionUID = 1;
    /** No noise. */
    public static final NoiseModel NONE = new NoiseModel(List.of(), Set.of());

    /** A rule that the user wrote. */
    private record Written(String text, NoiseRule rule) implements NoiseRule {
        @Override
        public void add(NoiseSite site, List<Operation> before, List<Operation> after) {
            rule.add(site, before, after);
        }

        @Override
        public Optional<String> description() {
            return Optional.of(text);
        }
    }

    private final List<NoiseRule> rules;
    private final Set<String> names;

    private NoiseModel(List<NoiseRule> rules, Set<String> names) {
        this.rules = rules;
        this.names = names;
    }

    private NoiseModel with(String kind, Collection<String> gates, Collection<Integer> qubits, NoiseRule rule) {
        String text = "'" + kind + "'" + (gates.isEmpty() ? "" : " for " + String.join(", ", new TreeSet<>(gates)))
                + (qubits.isEmpty() ? "" : " on qubit(s) " + new TreeSet<>(qubits));
        return with(new Written(text, rule), gates);
    }

    private NoiseModel with(NoiseRule rule, Collection<String> named) {
        return new NoiseModel(
                Stream.concat(rules.stream(), Stream.of(rule)).toList(),
                Stream.concat(names.stream(), named.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    /**
     * The noise that a device's calibration implies, for circuits compiled for it. Each gate relaxes its qubits for its
     * duration, and depolarising noise makes up the rest of its error. Rotations about Z are free. Each operation starts as soon
     * as it can, the final measurements come together, and a qubit relaxes while it waits.
     *
     * @throws QuoinException if the target has no calibration
     */
    public static NoiseModel of(Target device) {
        return NONE.with(new DeviceNoise(device), List.of());
    }

    /** Puts a channel after the gates with these names, or after every gate that it fits if none is named. */
    public NoiseModel onGates(Channel channel, String... gates) {
        return on(channel, List.of(gates), List.of());
    }

    /**
     * Puts a channel after some gates on some qubits; an empty list means all. A one-qubit channel acts on each operand
     * that is among {@code qubits}. A wider one acts on a gate of its own width whose operands all are. The name {@code
     * measure} puts it before measurements, and {@code reset} and {@code delay} after those. A sub-circuit that is named
     * counts as one gate. A gate keeps its noise under {@code inv}, {@code pow} and {@code ctrl}, once for each time
     * that a whole power repeats it; but {@code ctrl @ x} is {@code cx}, and likewise for the other controlled gates of the table.
     */
    public NoiseModel on(Channel channel, Collection<String> gates, Collection<Integer> qubits) {
        Set<String> named = Set.copyOf(gates);
        Predicate<Integer> chosen = among(qubits);
        return with(channel.name(), named, qubits, (site, before, after) -> {
            Operation operation = site.operation();
            if (named.isEmpty() ? !(operation instanceof Operation.Apply) : !named.contains(site.name())) {
                return;
            }
            List<Operation> out = operation instanceof Operation.Measure ? before : after;
            List<Integer> operands = named.isEmpty() ? operation.qubits() : site.qubits();
            if (channel.qubits() == 1) {
                operands.stream()
                        .filter(chosen)
                        .forEach(qubit -> out.add(new Operation.Noise(channel, List.of(qubit))));
            } else if (operands.size() != channel.qubits() && !named.isEmpty()) {
                throw new QuoinException("the noise model puts '" + channel.name() + "', on " + channel.qubits()
                        + " qubits, after '" + site.name() + "', which has " + operands.size()
                        + "; use a channel of that width, or a one-qubit one");
            } else if (operands.size() == channel.qubits() && operands.stream().allMatch(chosen)) {
                out.add(new Operation.Noise(channel, operands));
            }
        });
    }

    /** Has measurements of these qubits, or of all if none is given, record the wrong value with these probabilities. */
    public NoiseModel readoutError(double zeroToOne, double oneToZero, int... qubits) {
        KrausOperators.probability(zeroToOne);
        KrausOperators.probability(oneToZero);
        List<Integer> listed = Arrays.stream(qubits).boxed().toList();
        Predicate<Integer> chosen = among(listed);
        return with("readout", List.of(), listed, (site, before, after) -> {
            if (site.operation() instanceof Operation.Measure measure && chosen.test(measure.qubit())) {
                after.add(new Operation.ReadoutError(measure.bit(), zeroToOne, oneToZero));
            }
        });
    }

    /** Has these qubits, or all if none is given, relax during each {@code delay}. Times are in seconds. */
    public NoiseModel idleRelaxation(double t1, double t2, int... qubits) {
        Channels.thermalRelaxation(t1, t2, 0);
        List<Integer> listed = Arrays.stream(qubits).boxed().toList();
        Predicate<Integer> chosen = among(listed);
        return with("idle-relaxation", List.of(), listed, (site, before, after) -> {
            if (site.operation() instanceof Operation.Delay delay && chosen.test(delay.qubit())) {
                after.add(new Operation.Noise(
                        Channels.thermalRelaxation(t1, t2, NoiseRule.seconds(delay)), delay.qubits()));
            }
        });
    }

    /**
     * Has these qubits, or all if none is given, turn about Z while they wait, as they do when their frequency has drifted by
     * so many hertz. They wait during each {@code delay} and, in the model {@linkplain #of of a device}, for each other.
     */
    public NoiseModel drift(double hertz, int... qubits) {
        if (!Double.isFinite(hertz)) {
            throw new IllegalArgumentException("a drift must be a finite number of hertz, but is " + hertz);
        }
        return with(new Drift(hertz, among(Arrays.stream(qubits).boxed().toList())), List.of());
    }

    /** The model with these rules and then another's. */
    public NoiseModel and(NoiseModel other) {
        if (Stream.concat(rules.stream(), other.rules.stream())
                        .filter(DeviceNoise.class::isInstance)
                        .count()
                > 1) {
            throw new IllegalArgumentException(
                    "a circuit runs on one device, but both models are a device's; leave one out");
        }
        NoiseModel joined = this;
        for (NoiseRule rule : other.rules) {
            joined = joined.with(rule, other.names);
        }
        return joined;
    }

    private static Predicate<Integer> among(Collection<Integer> qubits) {
        Set<Integer> listed = Set.copyOf(qubits);
        return (Predicate<Integer> & Serializable) qubit -> listed.isEmpty() || listed.contains(qubit);
    }

    /** Whether it has no rules. */
    public boolean isEmpty() {
        return rules.isEmpty();
    }

    /** The circuit with its noise written in. A rule that matches nothing is logged.
     *
     * @throws QuoinException if a rule names a gate that neither the gate table nor the circuit has
     */
    public Circuit applyTo(Circuit circuit) {
        return applyTo(
                circuit, warning -> System.getLogger("dev.quoin.noise").log(System.Logger.Level.WARNING, warning));
    }

    /** Like {@link #applyTo(Circuit)}, with a listener that gets a warning for each rule that matches nothing. */
    public Circuit applyTo(Circuit circuit, Consumer<String> warnings) {
        return isEmpty() ? circuit : new NoiseInsertion(rules, names).apply(circuit.measured(), warnings);
    }

    @Override
    public String toString() {
        return "NoiseModel[" + rules.size() + " rule(s)]";
    }
}
