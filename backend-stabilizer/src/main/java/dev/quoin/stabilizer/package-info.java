/**
 * Clifford circuits on tens of thousands of qubits: a tableau for one run, Pauli frames for many, and Stim's files. It
 * may use the core.
 */
@NullMarked
package dev.quoin.stabilizer;

import org.jspecify.annotations.NullMarked;
