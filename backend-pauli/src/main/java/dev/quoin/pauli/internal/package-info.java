/** Expectation values by Pauli propagation. The backend is {@code "pauli"}. It may use the core. Not API. */
@NullMarked
package dev.quoin.pauli.internal;

import org.jspecify.annotations.NullMarked;
