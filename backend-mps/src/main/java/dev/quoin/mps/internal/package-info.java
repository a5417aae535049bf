/** Matrix product states, how gates and noise change them, and how they are read. It may use the core. Not API. */
@NullMarked
package dev.quoin.mps.internal;

import org.jspecify.annotations.NullMarked;
