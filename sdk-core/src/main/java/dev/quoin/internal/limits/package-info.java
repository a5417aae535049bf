/** Limits that input is held to. Not API. */
@NullMarked
package dev.quoin.internal.limits;

import org.jspecify.annotations.NullMarked;
