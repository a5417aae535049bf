/**
 * The gates and names that the language and other tools define, which reading and writing share. It may use circuits.
 * Not API.
 */
@NullMarked
package dev.quoin.qasm.internal;

import org.jspecify.annotations.NullMarked;
