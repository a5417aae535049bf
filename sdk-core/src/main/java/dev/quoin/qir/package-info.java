/** Writes circuits in the Quantum Intermediate Representation, as LLVM text. It may use circuits and synthesis. */
@NullMarked
package dev.quoin.qir;

import org.jspecify.annotations.NullMarked;
