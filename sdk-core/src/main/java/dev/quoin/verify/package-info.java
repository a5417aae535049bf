/**
 * Decides whether two circuits do the same. Start at {@link dev.quoin.verify.Verifier}. It may use circuits, synthesis and
 * the compiler.
 */
@NullMarked
package dev.quoin.verify;

import org.jspecify.annotations.NullMarked;
