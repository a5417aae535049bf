/**
 * Runs circuits. Users start at {@link dev.quoin.backend.Backends#open}; a new backend implements {@link
 * dev.quoin.backend.BackendProvider}, and a new simulator extends {@link dev.quoin.backend.Simulator}.
 *
 * <p>An outcome key holds all of a circuit's outcome bits, with bit 0 of the first register rightmost.
 *
 * <pre>{@code
 * Circuit bell = Circuit.builder(2).h(0).cx(0, 1).build();
 * try (Backend backend = Backends.open("auto")) {
 *     Result result = backend.run(Request.of(bell).shots(1000).probabilities());
 *     System.out.println(result.counts() + " from " + result.probabilities());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.backend;

import org.jspecify.annotations.NullMarked;
