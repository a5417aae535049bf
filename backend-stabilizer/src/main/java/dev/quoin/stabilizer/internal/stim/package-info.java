/** Reads and writes Stim's files. It may use the core and the bytecode. Not API. */
@NullMarked
package dev.quoin.stabilizer.internal.stim;

import org.jspecify.annotations.NullMarked;
