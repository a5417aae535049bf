/** Small helpers that know nothing of circuits, and use no other package. Not API. */
@NullMarked
package dev.quoin.internal.util;

import org.jspecify.annotations.NullMarked;
