/**
 * Measures a device's errors and coherence. Start at {@link dev.quoin.characterization.Characterization}.
 *
 * <pre>{@code
 * try (Backend device = Backends.open("mock:ibm")) {
 *     Characteristic t1 = Characterization.on(device)
 *             .with(request -> request.noise(NoiseModel.of(device.target())).seed(1))
 *             .t1(0, List.of(0.0, 50e-6, 100e-6, 200e-6));
 *     System.out.println(t1.value() + " seconds");
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.characterization;

import org.jspecify.annotations.NullMarked;
