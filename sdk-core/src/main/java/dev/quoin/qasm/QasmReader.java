package dev.quoin.qasm;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.Source;
import dev.quoin.qasm.internal.eval.CircuitAssembler;
import dev.quoin.qasm.internal.eval.Dialects;
import dev.quoin.qasm.internal.eval.Elaborator;
import dev.quoin.qasm.internal.eval.GateLibrary;
import dev.quoin.qasm.internal.eval.Includes;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads OpenQASM with chosen settings. Immutable; get one from {@link Qasm#reader}. */
public final class QasmReader {
    static final QasmReader DEFAULT = new QasmReader(
            Qasm.Dialect.AUTO,
            Map.of(),
            null,
            null,
            warning -> System.getLogger("dev.quoin.qasm").log(System.Logger.Level.WARNING, warning));

    private final Qasm.Dialect dialect;
    private final Map<String, Double> inputs;
    private final @Nullable Path includeFolder;
    private final @Nullable Consumer<PauliSum> observables;
    private final Consumer<String> warnings;

    private QasmReader(
            Qasm.Dialect dialect,
            Map<String, Double> inputs,
            @Nullable Path includeFolder,
            @Nullable Consumer<PauliSum> observables,
            Consumer<String> warnings) {
        this.dialect = dialect;
        this.observables = observables;
        this.inputs = inputs;
        this.includeFolder = includeFolder;
        this.warnings = warnings;
    }

    /**
     * Gives values to {@code input} variables while reading, so that they can also set sizes, indices and loop bounds.
     * Any other input becomes a parameter of the circuit.
     */
    public QasmReader inputs(Map<String, Double> values) {
        return new QasmReader(dialect, Map.copyOf(values), includeFolder, observables, warnings);
    }

    /** Lets a program that is not itself a file include files, relative to this folder. */
    public QasmReader includeFolder(Path folder) {
        return new QasmReader(dialect, inputs, folder, observables, warnings);
    }

    /** Reads one tool's dialect, whatever a file looks like. */
    public QasmReader dialect(Qasm.Dialect forced) {
        return new QasmReader(forced, inputs, includeFolder, observables, warnings);
    }

    /** Receives each observable that a program's result pragmas ask for. Without this, each gives a warning. */
    public QasmReader observables(Consumer<PauliSum> listener) {
        return new QasmReader(dialect, inputs, includeFolder, listener, warnings);
    }

    /** Receives a line for each thing that has no effect, or may not mean what it seems to. By default they are logged. */
    public QasmReader warnings(Consumer<String> listener) {
        return new QasmReader(dialect, inputs, includeFolder, observables, listener);
    }

    /** Reads a file. */
    public Circuit read(Path file) {
        return read(Source.read(file));
    }

    /** Reads a stream to its end; {@code name} is what messages call it. */
    public Circuit read(String name, InputStream in) {
        return read(Source.read(name, in));
    }

    /** Reads a program. */
    public Circuit parse(String program) {
        return read(Source.of("<qasm>", program));
    }

    private Circuit read(Source source) {
        Includes includes = new Includes(includeFolder);
        Set<CircuitAssembler.Key> runtime = new HashSet<>();
        // Variables are worked out while reading until one turns out to depend on a measurement. Its earlier uses may
        // then be wrong, as in a loop, so the program is read again with what was learnt.
        Qasm.Dialect current = dialect == Qasm.Dialect.AUTO ? Dialects.of(source.text()) : dialect;
        while (true) {
            int known = runtime.size();
            CircuitAssembler program = new CircuitAssembler(runtime, inputs);
            Elaborator elaborator = new Elaborator(program, includes, new GateLibrary(dialect, current));
            elaborator.run(source);
            if (elaborator.library.misreadU()) {
                current = Qasm.Dialect.QISKIT;
            } else if (runtime.size() == known) {
                elaborator.pragmas.finish(observables);
                program.warnings().forEach(warnings);
                return program.build(source);
            }
        }
    }
}
