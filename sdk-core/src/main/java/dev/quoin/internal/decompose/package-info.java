/** Exact decompositions into CX and one-qubit gates, global phase included. Not part of the API. */
@NullMarked
package dev.quoin.internal.decompose;

import org.jspecify.annotations.NullMarked;
