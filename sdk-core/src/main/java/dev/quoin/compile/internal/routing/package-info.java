/**
 * Places qubits on a device and adds the SWAP gates that its links call for. It may use circuits, and the compiler's
 * device and translation. Not API.
 */
@NullMarked
package dev.quoin.compile.internal.routing;

import org.jspecify.annotations.NullMarked;
