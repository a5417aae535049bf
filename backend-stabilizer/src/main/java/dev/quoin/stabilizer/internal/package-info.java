/**
 * The backend, and the bytecode that Clifford gates are written in. It may use the core, tableaus and frames. Not API.
 */
@NullMarked
package dev.quoin.stabilizer.internal;

import org.jspecify.annotations.NullMarked;
