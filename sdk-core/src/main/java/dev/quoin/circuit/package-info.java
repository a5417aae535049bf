/**
 * Circuits and what they are made of. Start at {@link dev.quoin.circuit.Circuit#builder(int)}.
 *
 * <p>Everything here but the builder is an immutable value. Angles are radians. Qubit 0 is the least significant bit
 * of a state's index, and a gate's first qubit is the least significant bit of its matrix's index.
 *
 * <pre>{@code
 * Circuit tilted = Circuit.builder(2).ry(Expr.parameter("theta"), 0).cx(0, 1).build();
 * Circuit bound = tilted.bind(Map.of("theta", 0.3));
 * System.out.println(bound.then(bound.inverse()).depth());
 * }</pre>
 */
@NullMarked
package dev.quoin.circuit;

import org.jspecify.annotations.NullMarked;
