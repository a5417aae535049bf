package dev.quoin.reference;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.qasm.Qasm;
import java.util.List;

/** Small circuits as text, so that a test can show what goes in and what comes out. */
public final class Programs {
    private Programs() {}

    /** OpenQASM 3 statements on registers {@code q} and {@code c} of this size. */
    public static Circuit parse(int size, String statements) {
        return Qasm.reader()
                .warnings(warning -> {})
                .parse("OPENQASM 3; include \"stdgates.inc\"; qubit[" + size + "] q; bit[" + size + "] c;\n"
                        + statements);
    }

    /** OpenQASM 3 statements on physical qubits, with a register {@code c} of this size. */
    public static Circuit physical(int bits, String statements) {
        return Qasm.parse("OPENQASM 3; include \"stdgates.inc\"; bit[" + bits + "] c;\n" + statements);
    }

    /** The operations of such statements. */
    public static List<Operation> operations(int size, String statements) {
        return parse(size, statements).operations();
    }
}
