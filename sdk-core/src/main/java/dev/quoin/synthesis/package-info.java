/**
 * Approximation of one-qubit gates by words over a finite set of gates, and preparation of states.
 *
 * <pre>{@code
 * Approximation found = RossSelinger.cliffordT().approximate(GateType.RZ.gate(0.3), 1e-6);
 * System.out.println(found.word().size() + " gates, within " + found.error());
 * }</pre>
 */
@NullMarked
package dev.quoin.synthesis;

import org.jspecify.annotations.NullMarked;
