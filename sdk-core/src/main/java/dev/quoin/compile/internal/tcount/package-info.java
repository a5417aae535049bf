/**
 * Lowers the number of T gates, by seeing a circuit as Pauli rotations followed by one Clifford gate. It may use
 * circuits and synthesis. Not API.
 */
@NullMarked
package dev.quoin.compile.internal.tcount;

import org.jspecify.annotations.NullMarked;
