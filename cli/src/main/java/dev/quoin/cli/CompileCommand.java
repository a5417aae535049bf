package dev.quoin.cli;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.json.internal.Json;
import dev.quoin.qasm.Qasm;
import dev.quoin.qir.Qir;
import dev.quoin.stabilizer.StimCircuit;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compile",
        description = "Compiles a circuit and writes it. With no basis or target, it only converts.",
        sortOptions = false)
final class CompileCommand implements Callable<Integer> {
    enum Language {
        QASM2,
        QASM3,
        BRAKET,
        STIM,
        QIR,
        QIR_BASE,
        QIR_ADAPTIVE;

        String write(Circuit circuit) {
            return switch (this) {
                case QASM2 -> Qasm.write(circuit, Qasm.Version.V2);
                case QASM3 -> Qasm.write(circuit);
                case BRAKET -> Qasm.writeBraket(circuit);
                case STIM -> StimCircuit.write(circuit);
                case QIR -> Qir.write(circuit);
                case QIR_BASE -> Qir.write(circuit, Qir.Profile.BASE);
                case QIR_ADAPTIVE -> Qir.write(circuit, Qir.Profile.ADAPTIVE);
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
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

    @Option(
            names = "--emit",
            paramLabel = "LANGUAGE",
            description = "${COMPLETION-CANDIDATES} (default: qasm3). qir is the simplest profile that fits.")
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
        CompileReport figures = new CompileReport(circuit, Optional.empty());
        if (compiler.isPresent()) {
            try (ProgressBar bar = new ProgressBar(console, "compiling")) {
                Compilation compiled = compiler.get().compile(circuit, bar);
                // Other tools know nothing of a layout, so the measurements that were implied are written out.
                boolean moved = !compiled.layout()
                        .last()
                        .equals(Layout.identity(compiled.circuit().qubits()).last());
                figures = CompileReport.of(compiled, moved ? compiled.measured() : compiled.circuit());
                compiled.warnings()
                        .forEach(warning -> console.err().println("warning: " + warning.replaceAll("\\p{Cc}", " ")));
            }
        }
        console.write(output, language.write(figures.circuit()));
        if (report != null) {
            console.write(report, Json.text(figures.fields()));
        } else if (compiler.isPresent()) {
            console.out().flush();
            figures.summary(console.err());
        }
        return 0;
    }
}
