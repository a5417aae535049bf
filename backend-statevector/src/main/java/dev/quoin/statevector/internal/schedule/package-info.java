/**
 * Groups steps by cache block, and makes them kernel calls. It may use the core, fusion, kernels and states. Not API.
 */
@NullMarked
package dev.quoin.statevector.internal.schedule;

import org.jspecify.annotations.NullMarked;
