/** Writes a model's noise into a circuit. It may use circuits and, of the compiler, the target alone. Not API. */
@NullMarked
package dev.quoin.noise.internal;

import org.jspecify.annotations.NullMarked;
