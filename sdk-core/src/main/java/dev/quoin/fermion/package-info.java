/**
 * Fermion operators, molecules, and their mapping to qubits. Start at {@link dev.quoin.fermion.Molecule}. It may use
 * circuits alone.
 */
@NullMarked
package dev.quoin.fermion;

import org.jspecify.annotations.NullMarked;
