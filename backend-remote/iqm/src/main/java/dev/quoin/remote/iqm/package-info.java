/**
 * The adapter for IQM's server API, version 1. Users reach it as backend {@code "iqm:DEVICE"}.
 *
 * <pre>{@code
 * try (Backend device = Backends.open("iqm:least-busy")) {
 *     System.out.println(device.run(Circuit.builder(2).h(0).cx(0, 1).build(), 100).counts());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.remote.iqm;

import org.jspecify.annotations.NullMarked;
