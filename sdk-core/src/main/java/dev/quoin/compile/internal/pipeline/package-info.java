/** The order of the passes, and what is done around them. It may use the rest of the compiler. Not API. */
@NullMarked
package dev.quoin.compile.internal.pipeline;

import org.jspecify.annotations.NullMarked;
