/** Valiant's matchgate circuits, simulated in polynomial time as Gaussian states of fermions. */
@NullMarked
package dev.quoin.matchgate;

import org.jspecify.annotations.NullMarked;
