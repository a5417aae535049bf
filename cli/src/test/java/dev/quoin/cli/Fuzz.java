package dev.quoin.cli;

import dev.quoin.algorithms.Oracle;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.json.NoiseJson;
import dev.quoin.json.TargetJson;
import dev.quoin.qasm.Qasm;
import dev.quoin.stabilizer.StimCircuit;
import dev.quoin.stabilizer.StimSampler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** The target of {@code .ci/fuzz}. Whatever the input, a parser gives a value or one of its documented errors. */
public final class Fuzz {
    private Fuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        check(System.getProperty("quoin.parser"), input);
    }

    static void check(String parser, byte[] input) {
        try {
            read(parser, input);
        } catch (QuoinException refused) {
            if (refused.getMessage() == null) {
                throw refused;
            }
        } catch (IllegalArgumentException refused) {
            if (!parser.equals("observable") || refused instanceof NumberFormatException) {
                throw refused;
            }
        }
    }

    /** What a parser makes of some bytes, in a form that can be compared. */
    static Object read(String parser, byte[] input) {
        String text = Source.read("<fuzz>", new ByteArrayInputStream(input)).text();
        return switch (parser) {
            case "qasm" -> Qasm.write(Qasm.reader().warnings(line -> {}).parse(text));
            case "stim" ->
                shots(
                        StimCircuit.parse(text),
                        !text.toUpperCase(Locale.ROOT).matches("(?s).*(REPEAT\\D*\\d{3}|\\d{5}).*"));
            case "dimacs" -> Oracle.parseDimacs(text).bitOracle();
            case "expression" -> Oracle.expression(text, "a", "b").phaseOracle();
            case "observable" -> PauliSum.parse(text);
            case "device" -> TargetJson.write(TargetJson.parse(text));
            default ->
                NoiseJson.parse(text).applyTo(Circuit.builder(2).h(0).cx(0, 1).build());
        };
    }

    private static String shots(StimCircuit circuit, boolean quick) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            for (StimSampler sampler : List.of(circuit.measurements(), circuit.detectorsAndObservables())) {
                sampler.seed(1).threads(1).write(quick ? 3 : 0, StimSampler.Format.TEXT, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(StandardCharsets.UTF_8);
    }
}
