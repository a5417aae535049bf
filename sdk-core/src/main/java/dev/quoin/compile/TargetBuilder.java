package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Target}. With no gates it accepts any, with no links it is all-to-all, and it has every feature. */
public final class TargetBuilder {
    final int count;
    final @Nullable List<Integer> labels;
    final Map<GateType, List<AngleRange>> gates = new EnumMap<>(GateType.class);
    final Set<Target.Link> links = new LinkedHashSet<>();
    final Set<Target.Feature> features = EnumSet.allOf(Target.Feature.class);
    final Map<Target.Property, Map<Integer, Double>> properties = new EnumMap<>(Target.Property.class);
    final Map<Target.Link, Double> linkErrors = new LinkedHashMap<>();
    final Map<Target.Link, Map<GateType, Target.LinkGate>> linkGates = new LinkedHashMap<>();
    final Map<GateType, Double> durations = new EnumMap<>(GateType.class);
    String name = "the target";
    boolean allToAll = true;
    boolean directed;
    OptionalLong maxOperations = OptionalLong.empty();
    OptionalLong maxShots = OptionalLong.empty();
    OptionalDouble measurementDuration = OptionalDouble.empty();
    OptionalDouble resetDuration = OptionalDouble.empty();
    OptionalDouble dt = OptionalDouble.empty();

    TargetBuilder(int count, @Nullable List<Integer> labels) {
        if (count < 1 || (labels != null && labels.get(0) < 0)) {
            throw new IllegalArgumentException(
                    "a target needs at least one qubit, and qubit numbers start at 0 or above");
        }
        this.count = count;
        this.labels = labels != null && labels.get(count - 1) == count - 1 ? null : labels;
    }

    TargetBuilder(TargetBuilder other) {
        this(other.count, other.labels);
        gates.putAll(other.gates);
        links.addAll(other.links);
        features.retainAll(other.features);
        other.properties.forEach((property, values) -> properties.put(property, new HashMap<>(values)));
        linkErrors.putAll(other.linkErrors);
        other.linkGates.forEach((link, own) -> linkGates.put(link, new LinkedHashMap<>(own)));
        durations.putAll(other.durations);
        name = other.name;
        allToAll = other.allToAll;
        directed = other.directed;
        maxOperations = other.maxOperations;
        maxShots = other.maxShots;
        measurementDuration = other.measurementDuration;
        resetDuration = other.resetDuration;
        dt = other.dt;
    }

    List<Object> values() {
        return List.of(
                count,
                Optional.ofNullable(labels),
                gates,
                links,
                features,
                properties,
                linkErrors,
                linkGates,
                durations,
                name,
                allToAll,
                directed,
                maxOperations,
                maxShots,
                measurementDuration,
                resetDuration,
                dt);
    }

    boolean hasQubit(int qubit) {
        return labels == null ? qubit >= 0 && qubit < count : Collections.binarySearch(labels, qubit) >= 0;
    }

    private int known(int qubit) {
        if (!hasQubit(qubit)) {
            throw new IllegalArgumentException("there is no qubit " + qubit + "; the qubits are "
                    + (labels == null ? "0 to " + (count - 1) : labels));
        }
        return qubit;
    }

    /** Sets what messages call it. */
    public TargetBuilder name(String name) {
        this.name = name;
        return this;
    }

    /** Adds native gates by name, with any angles. */
    public TargetBuilder gates(String... names) {
        Arrays.stream(names).map(Basis::type).forEach(this::gate);
        return this;
    }

    /** Adds a native gate. Give a range for each of its angles, or none to allow any. */
    public TargetBuilder gate(GateType gate, AngleRange... ranges) {
        if (ranges.length != 0 && ranges.length != gate.angles()) {
            throw new IllegalArgumentException("'" + gate + "' has " + gate.angles() + " angle(s), but got "
                    + ranges.length + " range(s); give one for each");
        }
        gates.put(gate, ranges.length == 0 ? Collections.nCopies(gate.angles(), AngleRange.ANY) : List.of(ranges));
        return this;
    }

    /** Adds a link. From then on, only linked qubits can share a gate. */
    public TargetBuilder link(int first, int second) {
        links.add(new Target.Link(known(first), known(second)));
        return allToAll(false);
    }

    /** Gives a link a gate of its own, with no calibration. See {@link #linkGate(Target.LinkGate)}. */
    public TargetBuilder linkGate(GateType gate, int first, int second) {
        return linkGate(new Target.LinkGate(
                gate, new Target.Link(first, second), OptionalDouble.empty(), OptionalDouble.empty()));
    }

    /**
     * Gives a link a gate of its own. From then on, its two qubits can share only the gates given in this way. The gate
     * and the link must have been added already.
     */
    public TargetBuilder linkGate(Target.LinkGate own) {
        Target.Link link =
                new Target.Link(known(own.link().first()), known(own.link().second()));
        if (own.gate().qubits() != 2 || !gates.containsKey(own.gate())) {
            throw new IllegalArgumentException(
                    "'" + own.gate() + "' is not one of the target's two-qubit gates; add it to them first");
        } else if (!allToAll && !links.contains(link) && !links.contains(link.reversed())) {
            throw new IllegalArgumentException(
                    "there is no link from " + link.first() + " to " + link.second() + "; add it first");
        }
        own.error().ifPresent(TargetBuilder::probability);
        own.duration().ifPresent(TargetBuilder::seconds);
        linkGates.computeIfAbsent(link, key -> new LinkedHashMap<>()).put(own.gate(), own);
        return this;
    }

    /** Sets whether any two qubits can share a gate. Turning that on drops the links. */
    public TargetBuilder allToAll(boolean allToAll) {
        this.allToAll = allToAll;
        links.removeIf(link -> allToAll);
        return this;
    }

    /** Sets whether a link works only from its first qubit to its second. */
    public TargetBuilder directed(boolean directed) {
        this.directed = directed;
        return this;
    }

    /** Keeps only these features. */
    public TargetBuilder features(Target.Feature... supported) {
        features.clear();
        Collections.addAll(features, supported);
        return this;
    }

    /** Limits the {@link Circuit#size} of a circuit. */
    public TargetBuilder maxOperations(long limit) {
        maxOperations = positive(limit);
        return this;
    }

    /** Limits the shots in one job. */
    public TargetBuilder maxShots(long limit) {
        maxShots = positive(limit);
        return this;
    }

    private static OptionalLong positive(long limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("a limit must be at least 1, but is " + limit);
        }
        return OptionalLong.of(limit);
    }

    /** Records a qubit's calibration. */
    public TargetBuilder property(int qubit, Target.Property property, double value) {
        boolean time = property == Target.Property.T1 || property == Target.Property.T2;
        properties
                .computeIfAbsent(property, key -> new HashMap<>())
                .put(known(qubit), time ? seconds(value) : probability(value));
        return this;
    }

    /** Records the error of a two-qubit gate on a link. An error of 1 marks it dead. */
    public TargetBuilder linkError(int first, int second, double error) {
        linkErrors.put(new Target.Link(known(first), known(second)), probability(error));
        return this;
    }

    /** Records how long a gate takes. */
    public TargetBuilder duration(GateType gate, double seconds) {
        durations.put(gate, seconds(seconds));
        return this;
    }

    /** Records how long a measurement takes. */
    public TargetBuilder measurementDuration(double seconds) {
        measurementDuration = OptionalDouble.of(seconds(seconds));
        return this;
    }

    /** Records how long a reset takes. */
    public TargetBuilder resetDuration(double seconds) {
        resetDuration = OptionalDouble.of(seconds(seconds));
        return this;
    }

    /** Records the sample time, which is the unit {@code dt} of a delay. */
    public TargetBuilder dt(double seconds) {
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new IllegalArgumentException("dt must be a positive number of seconds, but is " + seconds);
        }
        dt = OptionalDouble.of(seconds);
        return this;
    }

    private static double probability(double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new IllegalArgumentException("an error must be from 0 to 1, but is " + value);
        }
        return value;
    }

    private static double seconds(double value) {
        if (!(value >= 0)) {
            throw new IllegalArgumentException("a time cannot be negative, but is " + value);
        }
        return value;
    }

    /** The target so far. The builder can go on being used. */
    public Target build() {
        return new Target(new TargetBuilder(this));
    }
}
