/** Minimum-weight perfect matching by sparse blossom. Not part of the API. */
@NullMarked
package dev.quoin.faulttolerance.internal.matching;

import org.jspecify.annotations.NullMarked;
