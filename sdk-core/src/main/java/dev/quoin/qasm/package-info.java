/**
 * Reads and writes OpenQASM 2 and 3. Start at {@link dev.quoin.qasm.Qasm}.
 *
 * <pre>{@code
 * Circuit circuit = Qasm.parse("include \"stdgates.inc\"; qubit[2] q; h q[0]; cx q[0], q[1];");
 * System.out.println(Qasm.write(circuit, Qasm.Version.V2));
 * }</pre>
 */
@NullMarked
package dev.quoin.qasm;

import org.jspecify.annotations.NullMarked;
