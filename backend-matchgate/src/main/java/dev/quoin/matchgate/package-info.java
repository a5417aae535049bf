/**
 * Valiant's matchgate circuits, simulated in polynomial time as Gaussian states of fermions.
 *
 * <pre>{@code
 * Circuit hop = Circuit.builder(3).x(0).iswap(0, 1).iswap(1, 2).build();
 * System.out.println(Matchgates.probability(hop, "100"));
 * }</pre>
 */
@NullMarked
package dev.quoin.matchgate;

import org.jspecify.annotations.NullMarked;
