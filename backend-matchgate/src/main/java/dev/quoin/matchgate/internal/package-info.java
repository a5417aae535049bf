/** Gaussian states, and how matchgates and measurements change them. It may use the core. Not API. */
@NullMarked
package dev.quoin.matchgate.internal;

import org.jspecify.annotations.NullMarked;
