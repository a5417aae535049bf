/**
 * The number theory of Ross and Selinger's method: rings, grid problems and norm equations. It may use circuits. Not
 * API.
 */
@NullMarked
package dev.quoin.synthesis.internal.gridsynth;

import org.jspecify.annotations.NullMarked;
