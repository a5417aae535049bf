/**
 * Linear algebra: dense complex matrices on plain arrays, row-major with each real part followed by its imaginary
 * part, and vectors over GF(2). It uses no other package of Quoin. Not API.
 */
@NullMarked
package dev.quoin.internal.math;

import org.jspecify.annotations.NullMarked;
