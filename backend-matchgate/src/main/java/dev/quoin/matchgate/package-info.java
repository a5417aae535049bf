/** Valiant's matchgate circuits, simulated in polynomial time as Gaussian states of fermions. It may use the core. */
@NullMarked
package dev.quoin.matchgate;

import org.jspecify.annotations.NullMarked;
