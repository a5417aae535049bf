/** Tensor networks over binary indices, the order in which to sum them, and the sums. It may use the core. Not API. */
@NullMarked
package dev.quoin.tensor.internal;

import org.jspecify.annotations.NullMarked;
