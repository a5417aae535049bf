/**
 * Exact passes that make a circuit smaller. They may use circuits, synthesis, and the compiler's device, routing and
 * translation. Not API.
 */
@NullMarked
package dev.quoin.compile.internal.optimize;

import org.jspecify.annotations.NullMarked;
