/**
 * Many shots at once, as Pauli frames beside a reference run. It may use the core, the bytecode and tableaus. Not API.
 */
@NullMarked
package dev.quoin.stabilizer.internal.frame;

import org.jspecify.annotations.NullMarked;
