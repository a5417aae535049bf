/**
 * One stabilizer state. Its rows are packed for speed, apart from the core's tableau. It may use the core and the
 * bytecode. Not API.
 */
@NullMarked
package dev.quoin.stabilizer.internal.tableau;

import org.jspecify.annotations.NullMarked;
