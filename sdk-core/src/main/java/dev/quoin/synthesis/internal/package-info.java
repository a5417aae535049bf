/**
 * Clifford+T words, which both methods of approximation end in. It may use circuits and those methods' number types.
 * Not API.
 */
@NullMarked
package dev.quoin.synthesis.internal;

import org.jspecify.annotations.NullMarked;
