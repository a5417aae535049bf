/**
 * Assertions for tests of quantum programs, and the contract test for backends.
 *
 * <pre>{@code
 * try (Backend backend = Backends.open("auto")) {
 *     Counts counts = backend.run(Request.of(Circuit.builder(1).h(0).build()).seed(1)).counts();
 *     QuoinAssertions.assertSampledFrom(counts, Map.of("0", 0.5, "1", 0.5));
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.testkit;

import org.jspecify.annotations.NullMarked;
