/**
 * Clifford circuits on tens of thousands of qubits: a tableau for one run, Pauli frames for many, and Stim's files.
 *
 * <pre>{@code
 * Circuit bell = Circuit.builder(2).h(0).cx(0, 1).build();
 * System.out.println(Stabilizers.of(bell));
 * }</pre>
 */
@NullMarked
package dev.quoin.stabilizer;

import org.jspecify.annotations.NullMarked;
