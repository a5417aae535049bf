/** Boolean formulas, their reversible circuits, and number theory. It may use the core. Not API. */
@NullMarked
package dev.quoin.algorithms.internal;

import org.jspecify.annotations.NullMarked;
