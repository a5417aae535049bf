package dev.quoin.compile;

import dev.quoin.circuit.GateType;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A target as it is serialised, since optional values cannot be. Each of those is a list of one value or none. */
record SerialTarget(
        int count,
        @Nullable List<Integer> labels,
        Map<GateType, List<AngleRange>> gates,
        Set<Target.Link> links,
        Set<Target.Feature> features,
        Map<Target.Property, Map<Integer, Double>> properties,
        Map<Target.Link, Double> linkErrors,
        List<SerialTarget.LinkGate> linkGates,
        Map<GateType, Double> durations,
        String name,
        boolean allToAll,
        boolean directed,
        List<Long> maxOperations,
        List<Long> maxShots,
        List<Double> measurementDuration,
        List<Double> resetDuration,
        List<Double> dt)
        implements Serializable {
    record LinkGate(GateType gate, Target.Link link, List<Double> error, List<Double> duration)
            implements Serializable {}

    static SerialTarget of(TargetBuilder data) {
        return new SerialTarget(
                data.count,
                data.labels,
                data.gates,
                data.links,
                data.features,
                data.properties,
                data.linkErrors,
                data.linkGates.values().stream()
                        .flatMap(gates -> gates.values().stream())
                        .map(gate -> new LinkGate(gate.gate(), gate.link(), list(gate.error()), list(gate.duration())))
                        .toList(),
                data.durations,
                data.name,
                data.allToAll,
                data.directed,
                data.maxOperations.stream().boxed().toList(),
                data.maxShots.stream().boxed().toList(),
                list(data.measurementDuration),
                list(data.resetDuration),
                list(data.dt));
    }

    private static List<Double> list(OptionalDouble value) {
        return value.stream().boxed().toList();
    }

    private static OptionalDouble optional(List<Double> value) {
        return value.stream().mapToDouble(Double::doubleValue).findAny();
    }

    private Object readResolve() {
        TargetBuilder data = new TargetBuilder(count, labels);
        data.gates.putAll(gates);
        data.links.addAll(links);
        data.features.retainAll(features);
        data.properties.putAll(properties);
        data.linkErrors.putAll(linkErrors);
        for (LinkGate gate : linkGates) {
            data.linkGates
                    .computeIfAbsent(gate.link, link -> new LinkedHashMap<>())
                    .put(
                            gate.gate,
                            new Target.LinkGate(gate.gate, gate.link, optional(gate.error), optional(gate.duration)));
        }
        data.durations.putAll(durations);
        data.name = name;
        data.allToAll = allToAll;
        data.directed = directed;
        data.maxOperations = maxOperations.stream().mapToLong(Long::longValue).findAny();
        data.maxShots = maxShots.stream().mapToLong(Long::longValue).findAny();
        data.measurementDuration = optional(measurementDuration);
        data.resetDuration = optional(resetDuration);
        data.dt = optional(dt);
        return new Target(data);
    }
}
