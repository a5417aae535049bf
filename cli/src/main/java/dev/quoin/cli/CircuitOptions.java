package dev.quoin.cli;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Synthesis;
import dev.quoin.compile.Target;
import dev.quoin.json.TargetJson;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that {@code run} and {@code compile} share: which circuit, and how to compile it. */
final class CircuitOptions {
    @Parameters(paramLabel = "FILE", description = "An OpenQASM 2 or 3 program, or - for standard input.")
    String file = "";

    @Option(names = "--param", paramLabel = "NAME=VALUE", description = "A value for an input. Repeat it for each.")
    Map<String, Double> parameters = new LinkedHashMap<>();

    @Option(names = "--basis", paramLabel = "BASIS", description = "Compile to cx-h-t, clifford+t, or GATE,GATE,...")
    @Nullable
    String basis;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description =
                    "The error allowed for the whole circuit (default: 1e-3 in a finite basis, and otherwise none).")
    @Nullable
    Double epsilon;

    @Option(
            names = "--synthesis",
            paramLabel = "METHOD",
            description = "How to approximate gates: ${COMPLETION-CANDIDATES}.")
    @Nullable
    Synthesis synthesis;

    @Option(names = "-O", paramLabel = "LEVEL", description = "The optimisation level: 0, 1 or 2 (default: 2).")
    @Nullable
    Integer level;

    @Option(
            names = "--t-effort",
            paramLabel = "X",
            description = "For clifford+t: how long to search for fewer T gates; 0 adds no CX gates (default: 1).")
    @Nullable
    Double tEffort;

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Mixin
    ProgramOptions program = new ProgramOptions();

    Circuit read(Console console) {
        return program.read(file, parameters, console);
    }

    /** {@code observables} gets those that the program asks for. */
    Circuit read(Console console, Consumer<PauliSum> observables) {
        return ProgramOptions.read(program.reader(console).inputs(parameters).observables(observables), file, console);
    }

    /** The compiler for {@code --basis}, or else {@code other}, with the settings given. */
    Optional<Compiler> compiler(@Nullable Compiler other, Console console) {
        Compiler compiler = basis == null ? other : Compiler.to(Basis.parse(basis));
        if (compiler == null) {
            device.refuseAny();
            if (isAnyGiven()) {
                console.err()
                        .println(
                                "warning: --epsilon, --synthesis, --t-effort and -O have no effect here, as nothing is compiled; add --basis");
            }
            return Optional.empty();
        }
        compiler = epsilon == null ? compiler : compiler.epsilon(epsilon);
        compiler = tEffort == null ? compiler : compiler.tCountEffort(tEffort);
        compiler = synthesis == null ? compiler : compiler.synthesis(synthesis);
        return Optional.of(device.applyTo(level == null ? compiler : compiler.optimization(level)));
    }

    /** Whether any option says how to compile. */
    boolean isAnyGiven() {
        return epsilon != null || synthesis != null || level != null || tEffort != null || device.isAnyGiven();
    }

    static boolean isFile(String name) {
        return (name.endsWith(".json") && !name.startsWith("mock:")) || new File(name).isFile();
    }

    /** A target file, or a backend's device. */
    static Target target(String name) {
        if (isFile(name)) {
            return TargetJson.read(Path.of(name));
        }
        try (Backend backend = Backends.open(name)) {
            return backend.target();
        }
    }
}
