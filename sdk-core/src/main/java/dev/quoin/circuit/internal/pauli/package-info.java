/** Pauli products, Pauli channels and Clifford tableaus. It may use the circuit's own types. Not API. */
@NullMarked
package dev.quoin.circuit.internal.pauli;

import org.jspecify.annotations.NullMarked;
