/**
 * Estimation from shots and error mitigation, on any backend. Start at {@link dev.quoin.mitigation.Estimator}.
 *
 * <pre>{@code
 * Circuit bell = Circuit.builder(2).h(0).cx(0, 1).build();
 * try (Estimator device = Estimator.on(Backends.open("mock:ibm")).mitigation(Mitigation.ALL)) {
 *     Request noisy = Request.of(bell).noise(NoiseModel.of(device.target())).seed(1);
 *     System.out.println(device.run(noisy.observable(PauliSum.parse("Z0 Z1"))).expectation());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.mitigation;

import org.jspecify.annotations.NullMarked;
