/** Derives detector error models from circuits, and decomposes their errors. Not part of the API. */
@NullMarked
package dev.quoin.stabilizer.internal.dem;

import org.jspecify.annotations.NullMarked;
