/** Placing qubits on a device's graph and routing gates through it, on plain numbers. Not part of the API. */
@NullMarked
package dev.quoin.internal.routing;

import org.jspecify.annotations.NullMarked;
