/**
 * Circuits and what they are made of. Start at {@link dev.quoin.circuit.Circuit#builder(int)}. It uses no other
 * feature.
 *
 * <p>Everything here but the builder is an immutable value. Angles are radians. Qubit 0 is the least significant bit
 * of a state's index, and a gate's first qubit is the least significant bit of its matrix's index.
 */
@NullMarked
package dev.quoin.circuit;

import org.jspecify.annotations.NullMarked;
