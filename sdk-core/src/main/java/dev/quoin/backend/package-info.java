/**
 * Runs circuits. Users start at {@link dev.quoin.backend.Backends#open}; a new backend implements {@link
 * dev.quoin.backend.BackendProvider}, and a new simulator extends {@link dev.quoin.backend.Simulator}. It may use
 * circuits, synthesis, the compiler and noise.
 *
 * <p>An outcome key holds all of a circuit's outcome bits, with bit 0 of the first register rightmost.
 */
@NullMarked
package dev.quoin.backend;

import org.jspecify.annotations.NullMarked;
