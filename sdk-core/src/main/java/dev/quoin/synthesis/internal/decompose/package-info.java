/** Exact decompositions into CX and one-qubit gates, global phase included. It may use circuits. Not API. */
@NullMarked
package dev.quoin.synthesis.internal.decompose;

import org.jspecify.annotations.NullMarked;
