/**
 * Writes circuits in the Quantum Intermediate Representation, as LLVM text.
 *
 * <pre>{@code
 * Circuit bell = Circuit.builder(2).h(0).cx(0, 1).measureAll().build();
 * System.out.println(Qir.write(bell));
 * }</pre>
 */
@NullMarked
package dev.quoin.qir;

import org.jspecify.annotations.NullMarked;
