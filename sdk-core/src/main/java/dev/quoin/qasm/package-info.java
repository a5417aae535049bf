/** Reads and writes OpenQASM 2 and 3. Start at {@link dev.quoin.qasm.Qasm}. It may use circuits and synthesis. */
@NullMarked
package dev.quoin.qasm;

import org.jspecify.annotations.NullMarked;
