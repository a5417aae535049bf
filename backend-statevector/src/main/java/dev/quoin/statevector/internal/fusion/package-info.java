/** Rewrites gates as the cheapest steps. It may use the core. Not API. */
@NullMarked
package dev.quoin.statevector.internal.fusion;

import org.jspecify.annotations.NullMarked;
