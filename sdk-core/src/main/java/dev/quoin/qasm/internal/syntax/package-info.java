/** From text to statements. It may use circuits and the standard names. Not API. */
@NullMarked
package dev.quoin.qasm.internal.syntax;

import org.jspecify.annotations.NullMarked;
