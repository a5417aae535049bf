/**
 * Fermion operators, molecules, and their mapping to qubits. Start at {@link dev.quoin.fermion.Molecule}.
 *
 * <pre>{@code
 * FermionOperator hopping = FermionOperator.parse("1.0 [0^ 1] + 1.0 [1^ 0]");
 * System.out.println(hopping.jordanWigner());
 * }</pre>
 */
@NullMarked
package dev.quoin.fermion;

import org.jspecify.annotations.NullMarked;
