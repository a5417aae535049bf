/**
 * Decides whether two circuits do the same. Start at {@link dev.quoin.verify.Verifier}.
 *
 * <pre>{@code
 * Circuit cx = Circuit.builder(2).cx(0, 1).build();
 * Circuit viaCz = Circuit.builder(2).h(1).cz(0, 1).h(1).build();
 * System.out.println(Verifier.verify(cx, viaCz));
 * }</pre>
 */
@NullMarked
package dev.quoin.verify;

import org.jspecify.annotations.NullMarked;
