/**
 * The amplitudes, and sums over them. It may use the core, kernels, and the steps' and sweeps' arithmetic on indices.
 * Not API.
 */
@NullMarked
package dev.quoin.statevector.internal.state;

import org.jspecify.annotations.NullMarked;
