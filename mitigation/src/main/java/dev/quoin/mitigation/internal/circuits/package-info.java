/**
 * The circuits that mitigation runs: folded, twirled and decoupled. It may use the core alone. Not API.
 */
@NullMarked
package dev.quoin.mitigation.internal.circuits;

import org.jspecify.annotations.NullMarked;
