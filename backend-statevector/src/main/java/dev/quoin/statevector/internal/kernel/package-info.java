/** The loops over amplitudes, in SIMD and as scalar twins. It may use the core. Not API. */
@NullMarked
package dev.quoin.statevector.internal.kernel;

import org.jspecify.annotations.NullMarked;
