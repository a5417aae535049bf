/**
 * Matrix product states, for wide circuits with little entanglement. The backend is {@code "mps"}.
 *
 * <pre>{@code
 * MatrixProductState state = MatrixProductState.of(Circuit.builder(3).h(0).cx(0, 2).build());
 * System.out.println(state.probability("1?1"));
 * }</pre>
 */
@NullMarked
package dev.quoin.mps;

import org.jspecify.annotations.NullMarked;
