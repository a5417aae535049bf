package dev.quoin.cli;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.internal.json.Json;
import dev.quoin.qasm.Qasm;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compile",
        description = "Compiles a circuit and writes it as OpenQASM. With no basis or target, it only converts.",
        sortOptions = false)
final class CompileCommand implements Callable<Integer> {
    enum Language {
        QASM2,
        QASM3
    }

    private final Console console;

    @Mixin
    CircuitOptions options = new CircuitOptions();

    @Option(
            names = "--target",
            paramLabel = "ID|FILE.json",
            description = "Compile for a backend's device, or for a target file.")
    @Nullable
    String target;

    @Option(names = "--emit", paramLabel = "LANGUAGE", description = "qasm2 or qasm3 (default: qasm3).")
    Language language = Language.QASM3;

    @Option(names = "-o", paramLabel = "FILE", description = "Where to write the circuit (default: standard output).")
    String output = "-";

    @Option(
            names = "--report",
            paramLabel = "FILE.json",
            description = "Where to write the gate counts, layout and error bound.")
    @Nullable
    String report;

    CompileCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (target != null && options.basis != null) {
            throw new IllegalArgumentException("--basis and --target both say which gates to use; give one of them");
        }
        Optional<Compiler> compiler =
                options.compiler(target == null ? null : Compiler.to(CircuitOptions.target(target)), console);
        Circuit circuit = options.read(console);
        CompileReport figures = new CompileReport(circuit, 0, List.of(), Duration.ZERO);
        if (compiler.isPresent()) {
            try (ProgressBar bar = new ProgressBar(console, "compiling")) {
                Compilation compiled = compiler.get().compile(circuit, bar);
                // Other tools know nothing of a layout, so the measurements that were implied are written out.
                boolean moved = !compiled.layout()
                        .last()
                        .equals(Layout.identity(compiled.circuit().qubits()).last());
                figures = CompileReport.of(compiled, moved ? compiled.circuit().measured() : compiled.circuit());
            }
        }
        console.write(
                output, Qasm.write(figures.circuit(), language == Language.QASM2 ? Qasm.Version.V2 : Qasm.Version.V3));
        if (report != null) {
            StringWriter json = new StringWriter();
            Json.write(figures.fields(), json);
            console.write(report, json.toString());
        } else if (compiler.isPresent()) {
            console.out().flush();
            figures.summary(console.err());
        }
        return 0;
    }
}
