/** From a circuit to text. It may use circuits, synthesis, and what the reader knows of the language. Not API. */
@NullMarked
package dev.quoin.qasm.internal.write;

import org.jspecify.annotations.NullMarked;
