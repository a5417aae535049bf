/** Writes circuits in the Quantum Intermediate Representation, as LLVM text. */
@NullMarked
package dev.quoin.qir;

import org.jspecify.annotations.NullMarked;
