/**
 * Noise: the usual channels, models that attach them to a circuit's gates, and the mixed states that result.
 *
 * <pre>{@code
 * NoiseModel noise = NoiseModel.NONE.onGates(Channels.depolarizing(0.01, 2), "cx").readoutError(0.01, 0.03);
 * Circuit bell = Circuit.builder(2).h(0).cx(0, 1).build();
 * try (Backend backend = Backends.open("auto")) {
 *     System.out.println(backend.run(Request.of(bell).noise(noise)).counts());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.noise;

import org.jspecify.annotations.NullMarked;
