/**
 * The dense simulators, which users reach as backends {@code "statevector"} and {@code "density-matrix"}. They may use
 * the core and the packages below this one. Not API.
 */
@NullMarked
package dev.quoin.statevector.internal;

import org.jspecify.annotations.NullMarked;
