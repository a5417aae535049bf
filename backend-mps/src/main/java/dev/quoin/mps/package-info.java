/** Matrix product states, for wide circuits with little entanglement. The backend is {@code "mps"}. It may use the core. */
@NullMarked
package dev.quoin.mps;

import org.jspecify.annotations.NullMarked;
