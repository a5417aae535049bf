package dev.quoin.qasm;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.SourceException;
import dev.quoin.qasm.internal.write.BraketWriter;
import dev.quoin.qasm.internal.write.ProgramWriter;
import dev.quoin.qasm.internal.write.Qasm2Lowering;
import java.nio.file.Path;

/**
 * OpenQASM 2 and 3, in and out. A fault in a program is a {@link SourceException}.
 *
 * <pre>{@code
 * Circuit circuit = Qasm.read(Path.of("grover.qasm"));
 * String text = Qasm.write(circuit);
 * }</pre>
 */
public final class Qasm {
    /** A version of the language. */
    public enum Version {
        /** OpenQASM 2.0. It is read with the extended {@code qelib1.inc}, and written for the original one. */
        V2,
        /** OpenQASM 3, with {@code stdgates.inc}. */
        V3
    }

    /** What one tool's files mean beyond the specification, or in spite of it. */
    public enum Dialect {
        /** Whichever of the others a file shows itself to be. A gate that it does not define is taken from all of them. */
        AUTO,
        /** The specification alone: each gate must be included or defined. */
        STANDARD,
        /** Amazon Braket's gates with no include, and {@code U} without the specification's phase. */
        BRAKET,
        /** Qiskit's gates with no include, and {@code U} without the specification's phase. */
        QISKIT,
        /** pytket's gates, and its classical expressions in version 2. */
        PYTKET
    }

    private Qasm() {}

    /** A reader with the default settings, from which others are derived. */
    public static QasmReader reader() {
        return QasmReader.DEFAULT;
    }

    /** Reads a file of either version. It may include files, which are found relative to it. */
    public static Circuit read(Path file) {
        return reader().read(file);
    }

    /** Reads a program of either version. It may include the standard libraries, but no files. */
    public static Circuit parse(String program) {
        return reader().parse(program);
    }

    /**
     * Writes OpenQASM 3 that reads back to an equal circuit.
     *
     * @throws QuoinException if the circuit has noise, for which the language has no statement
     */
    public static String write(Circuit circuit) {
        return write(circuit, Version.V3);
    }

    /**
     * Writes the given version. For OpenQASM 2, gates with modifiers are decomposed, and a global phase, which nothing in
     * that language can observe, becomes a comment.
     *
     * @throws QuoinException if the version cannot express the circuit
     */
    public static String write(Circuit circuit, Version version) {
        return new ProgramWriter(version == Version.V2 ? Qasm2Lowering.lower(circuit) : circuit, version).write();
    }

    /**
     * Writes Amazon Braket's dialect, up to global phase: its own gate names with no include, one register of qubits and one
     * of bits, and pragmas for matrices and noise.
     *
     * @throws QuoinException if the circuit does more than gates and noise followed by measurements
     */
    public static String writeBraket(Circuit circuit) {
        return new BraketWriter(circuit).write();
    }
}
