/**
 * Compiles circuits to a set of gates or for a device. Start at {@link dev.quoin.compile.Compiler}.
 *
 * <pre>{@code
 * Circuit circuit = Circuit.builder(2).h(0).rz(0.3, 0).cx(0, 1).build();
 * Compilation compiled = Compiler.to(Basis.CLIFFORD_T).epsilon(1e-6).compile(circuit);
 * System.out.println(compiled.circuit().tCount() + " T gates, within " + compiled.errorBound());
 * }</pre>
 */
@NullMarked
package dev.quoin.compile;

import org.jspecify.annotations.NullMarked;
