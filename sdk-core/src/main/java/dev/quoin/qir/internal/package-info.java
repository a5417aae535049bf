/** From a circuit to LLVM text. It may use circuits and synthesis. Not API. */
@NullMarked
package dev.quoin.qir.internal;

import org.jspecify.annotations.NullMarked;
