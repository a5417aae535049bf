package dev.quoin.json;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.internal.util.Spelling;
import dev.quoin.json.internal.Json;
import dev.quoin.json.internal.Located;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Target files. The smallest has only {@code qubits} and {@code gates}:
 *
 * <pre>{@code
 * {"qubits": 3, "gates": ["cz", "rz", "sx", "x"], "coupling": [[0, 1], [1, 2]]}
 * }</pre>
 */
public final class TargetJson {
    private static final int VERSION = 1;
    /** Devices list these among their gates; here {@code features} governs them. */
    private static final Set<String> NOT_GATES = Set.of("measure", "barrier", "reset", "delay");

    private static final Map<String, Target.Property> PROPERTIES = new TreeMap<>(Map.of(
            "gateError",
            Target.Property.GATE_ERROR,
            "readoutError",
            Target.Property.READOUT_ERROR,
            "readoutZeroToOne",
            Target.Property.READOUT_ZERO_TO_ONE,
            "readoutOneToZero",
            Target.Property.READOUT_ONE_TO_ZERO,
            "t1",
            Target.Property.T1,
            "t2",
            Target.Property.T2));

    private TargetJson() {}

    /**
     * Reads a file.
     *
     * @throws SourceException at the place of any fault
     */
    public static Target read(Path file) {
        return read(Source.read(file));
    }

    /** Reads the text of a file. */
    public static Target parse(String json) {
        return read(Source.of("<target>", json));
    }

    private static Target read(Source source) {
        Located root = Located.parse(source);
        root.requireVersion(VERSION);
        root.object(
                "version",
                "name",
                "qubits",
                "gates",
                "coupling",
                "directed",
                "features",
                "maxOperations",
                "maxShots",
                "dt",
                "qubitProperties",
                "linkErrors",
                "linkGates");
        Located qubits = root.get("qubits");
        TargetBuilder target = qubits.locate(() -> qubits.isArray()
                ? Target.builder(qubits.items().stream().map(Located::qubit).toList())
                : Target.builder((int) qubits.whole(1 << 20)));
        target.name(root.optional("name").map(Located::string).orElse(source.name()));
        root.itemsOf("gates").forEach(gate -> gate.locate(() -> addGate(gate, target)));
        root.optional("coupling").ifPresent(coupling -> target.allToAll(false));
        root.itemsOf("coupling").forEach(link -> link.locate(() -> target.link(end(link, 0), end(link, 1))));
        root.optional("directed").ifPresent(directed -> target.directed(directed.bool()));
        root.optional("features")
                .ifPresent(features -> target.features(
                        features.items().stream().map(TargetJson::feature).toArray(Target.Feature[]::new)));
        root.optional("maxOperations")
                .ifPresent(limit -> limit.locate(() -> target.maxOperations(limit.whole(1L << 53))));
        root.optional("maxShots").ifPresent(limit -> limit.locate(() -> target.maxShots(limit.whole(1L << 53))));
        root.optional("dt").ifPresent(dt -> dt.locate(() -> target.dt(dt.number())));
        for (Located entry : root.itemsOf("qubitProperties")) {
            int qubit = entry.object(Stream.concat(Stream.of("qubit"), PROPERTIES.keySet().stream())
                            .toArray(String[]::new))
                    .get("qubit")
                    .qubit();
            PROPERTIES.forEach((name, property) -> entry.optional(name)
                    .ifPresent(value -> value.locate(() -> target.property(qubit, property, value.number()))));
        }
        for (Located entry : root.itemsOf("linkErrors")) {
            Located link = entry.object("qubits", "error").get("qubits");
            entry.locate(() -> target.linkError(
                    end(link, 0), end(link, 1), entry.get("error").number()));
        }
        root.itemsOf("linkGates").forEach(entry -> entry.locate(() -> target.linkGate(linkGate(entry))));
        return target.build();
    }

    private static Target.LinkGate linkGate(Located entry) {
        Located link = entry.object("gate", "qubits", "error", "duration").get("qubits");
        Located name = entry.get("gate");
        return new Target.LinkGate(
                GateType.named(name.string())
                        .orElseThrow(() -> name.error(
                                "unknown gate '" + name.string() + "'", "name one of the target's two-qubit gates")),
                new Target.Link(end(link, 0), end(link, 1)),
                entry.optional("error").stream().mapToDouble(Located::number).findFirst(),
                entry.optional("duration").stream().mapToDouble(Located::number).findFirst());
    }

    private static Object linkGate(Target.LinkGate own) {
        Map<String, Object> entry =
                new LinkedHashMap<>(Map.of("gate", own.gate().toString()));
        entry.put("qubits", List.of(own.link().first(), own.link().second()));
        own.error().ifPresent(error -> entry.put("error", error));
        own.duration().ifPresent(seconds -> entry.put("duration", seconds));
        return entry;
    }

    private static int end(Located link, int which) {
        if (link.items().size() != 2) {
            throw link.error(
                    "a link has two qubits, but this has " + link.items().size(), "write it like [0, 1]");
        }
        return link.items().get(which).qubit();
    }

    private static TargetBuilder addGate(Located gate, TargetBuilder target) {
        String name =
                (gate.isObject() ? gate.object("name", "angles", "duration").get("name") : gate).string();
        if (NOT_GATES.contains(name)) {
            gate.optional("duration")
                    .filter(duration -> name.equals("measure"))
                    .ifPresent(duration -> target.measurementDuration(duration.number()));
            gate.optional("duration")
                    .filter(duration -> name.equals("reset"))
                    .ifPresent(duration -> target.resetDuration(duration.number()));
            return target;
        }
        target.gates(name);
        GateType type = GateType.named(name).orElseThrow();
        gate.optional("duration").ifPresent(duration -> target.duration(type, duration.number()));
        return target.gate(
                type, gate.itemsOf("angles").stream().map(TargetJson::range).toArray(AngleRange[]::new));
    }

    private static AngleRange range(Located range) {
        return new AngleRange((range.isArray() ? range.items() : List.of(range))
                .stream()
                        .map(part -> part.isObject()
                                ? new AngleRange.Interval(
                                        part.object("min", "max")
                                                .optional("min")
                                                .map(Located::number)
                                                .orElse(Double.NEGATIVE_INFINITY),
                                        part.optional("max")
                                                .map(Located::number)
                                                .orElse(Double.POSITIVE_INFINITY))
                                : new AngleRange.Interval(part.number(), part.number()))
                        .toList());
    }

    private static Target.Feature feature(Located name) {
        List<String> names =
                Stream.of(Target.Feature.values()).map(Target.Feature::toString).toList();
        if (!names.contains(name.string())) {
            throw name.error(
                    "unknown feature '" + name.string() + "'",
                    Spelling.suggest(name.string(), names, "the features are " + String.join(", ", names)));
        }
        return Target.Feature.valueOf(name.string().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** The text of a file that reads back to an equal target. */
    public static String write(Target target) {
        Map<String, Object> root = new LinkedHashMap<>();
        List<Integer> qubits = target.qubits();
        root.put("version", VERSION);
        root.put("name", target.name());
        root.put("qubits", qubits.get(qubits.size() - 1) == qubits.size() - 1 ? qubits.size() : qubits);
        List<Object> gates = new ArrayList<>();
        target.gates().forEach((type, ranges) -> gates.add(gate(target, type, ranges)));
        target.measurementDuration().ifPresent(seconds -> gates.add(timed("measure", seconds)));
        target.resetDuration().ifPresent(seconds -> gates.add(timed("reset", seconds)));
        root.put("gates", gates);
        if (!target.isAllToAll()) {
            root.put(
                    "coupling",
                    target.links().stream()
                            .map(link -> List.of(link.first(), link.second()))
                            .toList());
        }
        root.put("directed", target.isDirected());
        root.put(
                "features",
                Stream.of(Target.Feature.values())
                        .filter(target::supports)
                        .map(Target.Feature::toString)
                        .toList());
        target.maxOperations().ifPresent(limit -> root.put("maxOperations", limit));
        target.maxShots().ifPresent(limit -> root.put("maxShots", limit));
        target.dt().ifPresent(dt -> root.put("dt", dt));
        root.put(
                "qubitProperties",
                qubits.stream()
                        .map(qubit -> {
                            Map<String, Object> entry = new LinkedHashMap<>(Map.of("qubit", qubit));
                            PROPERTIES.forEach((name, property) ->
                                    target.property(qubit, property).ifPresent(value -> entry.put(name, value)));
                            return entry;
                        })
                        .filter(entry -> entry.size() > 1)
                        .toList());
        root.put(
                "linkErrors",
                target.linkErrors().entrySet().stream()
                        .map(link -> new TreeMap<String, Object>(Map.of(
                                "qubits",
                                List.of(link.getKey().first(), link.getKey().second()),
                                "error",
                                link.getValue())))
                        .toList());
        if (!target.linkGates().isEmpty()) {
            root.put(
                    "linkGates",
                    target.linkGates().stream().map(TargetJson::linkGate).toList());
        }
        StringWriter out = new StringWriter();
        Json.write(root, out);
        return out.toString();
    }

    private static Object timed(String name, double seconds) {
        Map<String, Object> entry = new LinkedHashMap<>(Map.of("name", name));
        entry.put("duration", seconds);
        return entry;
    }

    private static Object gate(Target target, GateType type, List<AngleRange> ranges) {
        Map<String, Object> gate = new LinkedHashMap<>(Map.of("name", type.toString()));
        if (!ranges.stream().allMatch(AngleRange.ANY::equals)) {
            gate.put(
                    "angles",
                    ranges.stream()
                            .map(range -> range.intervals().stream()
                                    .map(TargetJson::interval)
                                    .toList())
                            .toList());
        }
        target.duration(type).ifPresent(duration -> gate.put("duration", duration));
        return gate.size() == 1 ? type.toString() : gate;
    }

    private static Object interval(AngleRange.Interval interval) {
        Map<String, Double> ends = new TreeMap<>(Map.of("min", interval.min(), "max", interval.max()));
        ends.values().removeIf(end -> end.isInfinite());
        return interval.min() == interval.max() ? interval.min() : ends;
    }
}
