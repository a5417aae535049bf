/**
 * Replaces gates by words over a finite basis, within epsilon. It may use circuits, synthesis and cancellation. Not
 * API.
 */
@NullMarked
package dev.quoin.compile.internal.approximate;

import org.jspecify.annotations.NullMarked;
