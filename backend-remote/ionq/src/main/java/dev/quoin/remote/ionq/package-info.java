/**
 * The adapter for IonQ's cloud API, version 0.4. Users reach it as backend {@code "ionq:DEVICE"}.
 *
 * <pre>{@code
 * try (Backend device = Backends.open("ionq:least-busy")) {
 *     System.out.println(device.run(Circuit.builder(2).h(0).cx(0, 1).build(), 100).counts());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.remote.ionq;

import org.jspecify.annotations.NullMarked;
