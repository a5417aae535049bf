/**
 * Noise: the usual channels, models that attach them to a circuit's gates, and the mixed states that result. It may
 * use circuits and, of the compiler, the target alone.
 */
@NullMarked
package dev.quoin.noise;

import org.jspecify.annotations.NullMarked;
