/** Lowers the number of T gates, by seeing a circuit as Pauli rotations followed by one Clifford gate. Not API. */
@NullMarked
package dev.quoin.internal.tcount;

import org.jspecify.annotations.NullMarked;
