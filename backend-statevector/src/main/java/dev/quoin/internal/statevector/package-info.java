/** The state-vector simulator. Users reach it as backend {@code "statevector"} or {@code "auto"}. */
@NullMarked
package dev.quoin.internal.statevector;

import org.jspecify.annotations.NullMarked;
