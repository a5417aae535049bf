/** Circuits as Pauli rotations followed by a Clifford gate. It may use circuits and decompositions. Not API. */
@NullMarked
package dev.quoin.synthesis.internal.rotation;

import org.jspecify.annotations.NullMarked;
