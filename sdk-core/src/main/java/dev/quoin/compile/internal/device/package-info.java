/**
 * Questions about a target: which gates and angles it has, how good its qubits are, and whether a circuit is legal on
 * it. It may use circuits, synthesis and routing's graph. Not API.
 */
@NullMarked
package dev.quoin.compile.internal.device;

import org.jspecify.annotations.NullMarked;
