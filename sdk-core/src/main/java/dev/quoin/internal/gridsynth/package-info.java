/** The number theory behind Clifford+T approximation: rings, grid problems and norm equations. Not API. */
@NullMarked
package dev.quoin.internal.gridsynth;

import org.jspecify.annotations.NullMarked;
