package dev.quoin.cli;

import dev.quoin.circuit.Circuit;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.QasmReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Option;

/** How a command reads its OpenQASM. */
final class ProgramOptions {
    @Option(
            names = "--dialect",
            paramLabel = "DIALECT",
            description = "auto, standard, braket, qiskit or pytket (default: auto).")
    Qasm.Dialect dialect = Qasm.Dialect.AUTO;

    QasmReader reader(Console console) {
        return Qasm.reader().dialect(dialect).warnings(console.err()::println);
    }

    /** Reads a file, or standard input for {@code -}. */
    static Circuit read(QasmReader reader, String file, Console console) {
        if (file.toLowerCase(Locale.ROOT).endsWith(".stim")) {
            throw new IllegalArgumentException(file
                    + " is a Stim circuit, and this command reads OpenQASM; use 'quoin sample " + file + " --shots N'");
        }
        return file.equals("-")
                ? reader.includeFolder(Path.of("")).read("<stdin>", console.in())
                : reader.read(Path.of(file));
    }

    Circuit read(String file, Map<String, Double> inputs, Console console) {
        return read(reader(console).inputs(inputs), file, console);
    }
}
