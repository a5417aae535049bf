/**
 * Makes a request smaller without changing its answer: fused blocks, light cones and independent groups of qubits. It may use
 * circuits and the backend's own types. Not API.
 */
@NullMarked
package dev.quoin.backend.internal.reduction;

import org.jspecify.annotations.NullMarked;
