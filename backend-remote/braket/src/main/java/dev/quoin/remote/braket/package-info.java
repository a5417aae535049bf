/**
 * The adapter for Amazon Braket. Users reach it as backend {@code "braket:DEVICE"}.
 *
 * <pre>{@code
 * try (Backend device = Backends.open("braket:least-busy")) {
 *     System.out.println(device.run(Circuit.builder(2).h(0).cx(0, 1).build(), 100).counts());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.remote.braket;

import org.jspecify.annotations.NullMarked;
