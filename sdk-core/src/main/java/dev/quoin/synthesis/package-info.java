/**
 * Approximation of one-qubit gates by words over a finite set of gates, and preparation of states. It may use
 * circuits.
 */
@NullMarked
package dev.quoin.synthesis;

import org.jspecify.annotations.NullMarked;
