/** Exact contraction of light cones and amplitudes. The backend is {@code "tensor"}. It may use the core. */
@NullMarked
package dev.quoin.tensor;

import org.jspecify.annotations.NullMarked;
