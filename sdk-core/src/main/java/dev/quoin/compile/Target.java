package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.compile.internal.device.Legality;
import dev.quoin.compile.internal.device.NativeGates;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a backend accepts: qubits, gates, connectivity, limits and dynamic features, with any calibration. Qubits go by
 * the device's own numbers, which may have gaps. Immutable.
 *
 * <pre>{@code
 * Target line = Target.builder(3).gates("cz", "rz", "sx", "x").link(0, 1).link(1, 2).build();
 * }</pre>
 */
public final class Target implements Serializable {
    private static final long serialVersionUID = 1;
    /** What a circuit may need beyond gates followed by measurements. */
    public enum Feature {
        /** Using a qubit, or its outcome, after it was measured. */
        MID_CIRCUIT_MEASUREMENT,
        /** Resetting a qubit that has been used. */
        RESET,
        /** {@code if} and {@code else}. */
        CONDITIONS,
        /** {@code while}. */
        LOOPS,
        /** Assignments to bits, and angles that depend on bits. */
        CLASSICAL_COMPUTATION,
        /** Timed idling. */
        DELAY,
        /** Noise channels. */
        NOISE;

        /** Its name in messages and target files. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * Two qubits that a gate can join. On a directed target, {@code first} is the gate's first operand.
     *
     * @param first one qubit
     * @param second the other
     */
    public record Link(int first, int second) implements Serializable {
        /** Refuses a link from a qubit to itself. */
        public Link {
            if (first == second) {
                throw new IllegalArgumentException("a link joins two different qubits, but has " + first + " twice");
            }
        }

        Link reversed() {
            return new Link(second, first);
        }
    }

    /**
     * A two-qubit gate that one link has, with its calibration there.
     *
     * @param gate the gate
     * @param link the link
     * @param error the gate's error on that link, if it is known. With error 1 it cannot be used there
     * @param duration how many seconds it takes on that link, if that is known
     */
    public record LinkGate(GateType gate, Link link, OptionalDouble error, OptionalDouble duration) {}

    /** A measured property of a qubit. */
    public enum Property {
        /** The error of a one-qubit gate, from 0 to 1. A qubit with error 1 is not used. */
        GATE_ERROR,
        /** The probability of a wrong readout. A qubit with error 1 is not used. */
        READOUT_ERROR,
        /** The relaxation time in seconds. */
        T1,
        /** The dephasing time in seconds. */
        T2,
        /** The probability that a 0 is read as 1, where that is known apart from {@link #READOUT_ERROR}. */
        READOUT_ZERO_TO_ONE,
        /** The probability that a 1 is read as 0, where that is known apart from {@link #READOUT_ERROR}. */
        READOUT_ONE_TO_ZERO
    }

    private final TargetBuilder data;
    private final List<LinkGate> linkGates;

    Target(TargetBuilder copy) {
        data = copy;
        linkGates = copy.linkGates.values().stream()
                .flatMap(gates -> gates.values().stream())
                .toList();
    }

    /** Starts a target with qubits 0 to {@code qubits} − 1. Until told more, it accepts everything on them. */
    public static TargetBuilder builder(int qubits) {
        return new TargetBuilder(qubits, null);
    }

    /** Starts a target whose qubits have these numbers. */
    public static TargetBuilder builder(Collection<Integer> qubits) {
        return new TargetBuilder(Set.copyOf(qubits).size(), List.copyOf(new TreeSet<>(qubits)));
    }

    /** A builder that starts as a copy of this target. */
    public TargetBuilder toBuilder() {
        return new TargetBuilder(data);
    }

    /** What messages call it. */
    public String name() {
        return data.name;
    }

    /** The number of qubits. */
    public int qubitCount() {
        return data.count;
    }

    /** The qubits' numbers, in increasing order. */
    public List<Integer> qubits() {
        return data.labels != null
                ? data.labels
                : IntStream.range(0, data.count).boxed().toList();
    }

    /** Whether it has a qubit of this number. */
    public boolean hasQubit(int qubit) {
        return data.hasQubit(qubit);
    }

    /** The native gates, each with a range for each of its angles. Empty if it accepts any gate, as a simulator does. */
    public Map<GateType, List<AngleRange>> gates() {
        return Collections.unmodifiableMap(data.gates);
    }

    /** Whether any two qubits can share a gate. */
    public boolean isAllToAll() {
        return data.allToAll;
    }

    /** Whether a link works only in the direction given. */
    public boolean isDirected() {
        return data.directed;
    }

    /** The links as they were given; empty if it {@link #isAllToAll}. */
    public Set<Link> links() {
        return Collections.unmodifiableSet(data.links);
    }

    /** Whether a two-qubit gate can have these operands, in this order. A link with error 1 is dead, and cannot. */
    public boolean connects(int first, int second) {
        return isLinked(first, second)
                && (!hasOwnGates(new Link(first, second))
                        || !NativeGates.on(this, first, second).isEmpty());
    }

    /** Whether this two-qubit gate can have these operands, in this order. */
    public boolean allows(GateType gate, int first, int second) {
        return isLinked(first, second)
                && (data.gates.isEmpty() || data.gates.containsKey(gate))
                && (!hasOwnGates(new Link(first, second))
                        || linkGate(gate, first, second)
                                .filter(own -> own.error().orElse(0) < 1)
                                .isPresent());
    }

    /** The gates that belong to single links, as they were given. A link that has none here has all of {@link #gates}. */
    public List<LinkGate> linkGates() {
        return linkGates;
    }

    private boolean hasOwnGates(Link link) {
        return data.linkGates.containsKey(link) || data.linkGates.containsKey(link.reversed());
    }

    private Optional<LinkGate> linkGate(GateType gate, int first, int second) {
        Link link = new Link(first, second);
        LinkGate own = data.linkGates.getOrDefault(link, Map.of()).get(gate);
        return Optional.ofNullable(
                own != null || data.directed
                        ? own
                        : data.linkGates.getOrDefault(link.reversed(), Map.of()).get(gate));
    }

    private boolean isLinked(int first, int second) {
        Link link = new Link(first, second);
        boolean linked = data.allToAll
                ? hasQubit(first) && hasQubit(second)
                : data.links.contains(link) || (!data.directed && data.links.contains(link.reversed()));
        return linked && linkError(first, second).orElse(0) < 1;
    }

    /** Whether it has a feature. */
    public boolean supports(Feature feature) {
        return data.features.contains(feature);
    }

    /** The most operations that a circuit may have, if there is a limit. */
    public OptionalLong maxOperations() {
        return data.maxOperations;
    }

    /** The most shots in one job, if there is a limit. */
    public OptionalLong maxShots() {
        return data.maxShots;
    }

    /** A qubit's calibration, if it is known. */
    public OptionalDouble property(int qubit, Property property) {
        return optional(data.properties.getOrDefault(property, Map.of()).get(qubit));
    }

    /** The error of a two-qubit gate on a link, in either direction, if it is known: the link's own, or else its best gate's. */
    public OptionalDouble linkError(int first, int second) {
        Link link = new Link(first, second);
        Double own = data.linkErrors.getOrDefault(link, data.linkErrors.get(link.reversed()));
        if (own != null || !hasOwnGates(link)) {
            return optional(own);
        }
        List<LinkGate> working = Stream.of(link, link.reversed())
                .flatMap(each -> data.linkGates.getOrDefault(each, Map.of()).values().stream())
                .filter(gate -> gate.error().orElse(0) < 1)
                .toList();
        return working.isEmpty()
                ? OptionalDouble.of(1)
                : working.stream()
                        .flatMapToDouble(gate -> gate.error().stream())
                        .min();
    }

    /** The error of one gate on a link if it is known, or else the link's. */
    public OptionalDouble linkError(GateType gate, int first, int second) {
        return linkGate(gate, first, second)
                .map(LinkGate::error)
                .filter(OptionalDouble::isPresent)
                .orElseGet(() -> linkError(first, second));
    }

    /** How many seconds a gate takes on a link if that is known, or else anywhere. */
    public OptionalDouble duration(GateType gate, int first, int second) {
        return linkGate(gate, first, second)
                .map(LinkGate::duration)
                .filter(OptionalDouble::isPresent)
                .orElseGet(() -> duration(gate));
    }

    /** The link errors, as they were given. */
    public Map<Link, Double> linkErrors() {
        return Collections.unmodifiableMap(data.linkErrors);
    }

    /** Whether its qubits or links may differ from each other: it states a property, a link error, or a link's own gate. */
    public boolean isCalibrated() {
        return !data.properties.isEmpty() || !data.linkErrors.isEmpty() || !linkGates.isEmpty();
    }

    /** How long a gate takes in seconds, if that is known. */
    public OptionalDouble duration(GateType gate) {
        return optional(data.durations.get(gate));
    }

    /**
     * How many seconds an operation takes, or 0 if that is not known. A gate goes by its name, and a rotation about Z is free.
     *
     * @throws QuoinException for a delay in samples, if the target has no sample time
     */
    public double duration(Operation operation) {
        List<Integer> qubits = operation.qubits();
        if (operation instanceof Operation.Delay delay) {
            return delay.duration()
                    * (delay.unit() == Operation.Delay.Unit.SECONDS
                            ? 1
                            : dt().orElseThrow(() -> new QuoinException(name()
                                    + " has no sample time, so a delay in dt has no length; give it in seconds")));
        } else if (operation instanceof Operation.Measure) {
            return measurementDuration().orElse(0);
        } else if (operation instanceof Operation.Reset) {
            return resetDuration().orElse(0);
        } else if (operation instanceof Operation.Apply apply && !GateTraits.isVirtual(apply.gate())) {
            return GateType.named(apply.name())
                    .map(type -> (type.qubits() == 2 && qubits.size() == 2
                                    ? duration(type, qubits.get(0), qubits.get(1))
                                    : duration(type))
                            .orElse(0))
                    .orElse(0.0);
        }
        return 0;
    }

    /** How long a measurement takes in seconds, if that is known. */
    public OptionalDouble measurementDuration() {
        return data.measurementDuration;
    }

    /** How long a reset takes in seconds, if that is known. */
    public OptionalDouble resetDuration() {
        return data.resetDuration;
    }

    /** The device's sample time in seconds, which is the unit {@code dt} of a delay, if it is known. */
    public OptionalDouble dt() {
        return data.dt;
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** The first reason why it cannot run a circuit exactly as written, or nothing if it can. */
    public Optional<String> objection(Circuit circuit) {
        return Legality.violation(this, circuit);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Target target && data.values().equals(target.data.values());
    }

    @Override
    public int hashCode() {
        return data.values().hashCode();
    }

    @Override
    public String toString() {
        return "Target[" + name() + ", " + qubitCount() + " qubits, "
                + (gates().isEmpty() ? "any gate" : gates().keySet()) + "]";
    }

    private Object writeReplace() {
        return SerialTarget.of(data);
    }
}
