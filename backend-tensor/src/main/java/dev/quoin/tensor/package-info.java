/**
 * Exact contraction of light cones and amplitudes. The backend is {@code "tensor"}.
 *
 * <pre>{@code
 * Circuit bell = Circuit.builder(2).h(0).cx(0, 1).build();
 * System.out.println(Contraction.amplitude(bell, "11").value());
 * }</pre>
 */
@NullMarked
package dev.quoin.tensor;

import org.jspecify.annotations.NullMarked;
