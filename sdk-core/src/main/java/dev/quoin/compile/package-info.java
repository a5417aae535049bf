/**
 * Compiles circuits to a set of gates or for a device. Start at {@link dev.quoin.compile.Compiler}. It may use
 * circuits and synthesis.
 */
@NullMarked
package dev.quoin.compile;

import org.jspecify.annotations.NullMarked;
