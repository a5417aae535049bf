/**
 * Exact passes that bring gates to a target's own. They may use circuits, synthesis and the compiler's device. Not
 * API.
 */
@NullMarked
package dev.quoin.compile.internal.translate;

import org.jspecify.annotations.NullMarked;
