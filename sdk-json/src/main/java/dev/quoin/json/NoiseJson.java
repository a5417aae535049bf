package dev.quoin.json;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.internal.util.Spelling;
import dev.quoin.json.internal.Located;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Noise files.
 *
 * <pre>{@code
 * {"rules": [{"channel": "depolarizing", "p": 0.01, "width": 2, "gates": ["cx"]},
 *            {"channel": "readout", "zeroToOne": 0.01, "oneToZero": 0.03, "qubits": [0]}]}
 * }</pre>
 */
public final class NoiseJson {
    private static final int VERSION = 1;
    /** Each kind of rule, and its own fields. */
    private static final Map<String, List<String>> FIELDS = new TreeMap<>(Map.of(
            "depolarizing", List.of("gates", "p", "width"),
            "pauli", List.of("gates", "errors"),
            "amplitude-damping", List.of("gates", "gamma"),
            "phase-damping", List.of("gates", "lambda"),
            "thermal-relaxation", List.of("gates", "t1", "t2", "time", "excited"),
            "kraus", List.of("gates", "operators"),
            "coherent", List.of("gates", "pauli", "angle"),
            "drift", List.of("hertz"),
            "readout", List.of("zeroToOne", "oneToZero"),
            "idle-relaxation", List.of("t1", "t2")));

    private NoiseJson() {}

    /**
     * Reads a noise file.
     *
     * @throws SourceException at the place of any fault
     */
    public static NoiseModel read(Path file) {
        return read(Source.read(file));
    }

    /** Reads the text of a file. */
    public static NoiseModel parse(String json) {
        return read(Source.of("<noise>", json));
    }

    /** Whether a file describes a device, and so is for {@link TargetJson}. */
    public static boolean isTarget(Path file) {
        return Located.parse(Source.read(file)).optional("qubits").isPresent();
    }

    private static NoiseModel read(Source source) {
        Located root = Located.parse(source);
        root.requireVersion(VERSION);
        NoiseModel model = NoiseModel.NONE;
        for (Located rule : root.object("version", "rules").get("rules").items()) {
            NoiseModel before = model;
            model = rule.locate(() -> add(before, rule));
        }
        return model;
    }

    private static NoiseModel add(NoiseModel model, Located rule) {
        String kind = rule.get("channel").string();
        List<String> fields = FIELDS.get(kind);
        if (fields == null) {
            throw rule.get("channel")
                    .error(
                            "unknown channel '" + kind + "'",
                            Spelling.suggest(
                                    kind, FIELDS.keySet(), "the channels are " + String.join(", ", FIELDS.keySet())));
        }
        rule.object(
                Stream.concat(Stream.of("channel", "qubits"), fields.stream()).toArray(String[]::new));
        for (String name : List.of("gates", "qubits")) {
            if (rule.optional(name).filter(list -> list.items().isEmpty()).isPresent()) {
                throw rule.get(name)
                        .error("an empty list would match nothing", "leave the field out to match all " + name);
            }
        }
        int[] qubits = rule.itemsOf("qubits").stream().mapToInt(Located::qubit).toArray();
        return switch (kind) {
            case "readout" ->
                model.readoutError(
                        rule.get("zeroToOne").number(), rule.get("oneToZero").number(), qubits);
            case "drift" -> model.drift(rule.get("hertz").number(), qubits);
            case "idle-relaxation" ->
                model.idleRelaxation(rule.get("t1").number(), rule.get("t2").number(), qubits);
            default ->
                model.on(
                        channel(kind, rule),
                        rule.itemsOf("gates").stream().map(Located::string).toList(),
                        Arrays.stream(qubits).boxed().toList());
        };
    }

    private static Channel channel(String kind, Located rule) {
        return switch (kind) {
            case "depolarizing" ->
                Channels.depolarizing(
                        rule.get("p").number(),
                        rule.optional("width").map(Located::qubit).orElse(1));
            case "pauli" ->
                Channels.pauli(rule.get("errors").fields().entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, error -> error.getValue().number())));
            case "coherent" ->
                Channels.coherent(rule.get("pauli").string(), rule.get("angle").number());
            case "amplitude-damping" ->
                Channels.amplitudeDamping(rule.get("gamma").number());
            case "phase-damping" -> Channels.phaseDamping(rule.get("lambda").number());
            case "thermal-relaxation" ->
                Channels.thermalRelaxation(
                        rule.get("t1").number(),
                        rule.get("t2").number(),
                        rule.get("time").number(),
                        rule.optional("excited").map(Located::number).orElse(0.0));
            default ->
                new Channel(
                        kind,
                        rule.get("operators").items().stream()
                                .map(NoiseJson::matrix)
                                .toList());
        };
    }

    private static Matrix matrix(Located rows) {
        return rows.locate(() -> Matrix.of(rows.items().stream()
                .map(row -> row.items().stream().map(NoiseJson::entry).toArray(Complex[]::new))
                .toArray(Complex[][]::new)));
    }

    private static Complex entry(Located entry) {
        if (!entry.isArray()) {
            return new Complex(entry.number(), 0);
        } else if (entry.items().size() != 2) {
            throw entry.error("a complex number has two parts", "write it like [0.5, -0.5]");
        }
        return new Complex(entry.items().get(0).number(), entry.items().get(1).number());
    }
}
