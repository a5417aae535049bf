/**
 * The adapter for AQT's Arnica API, version 1. Users reach it as backend {@code "aqt:DEVICE"}.
 *
 * <pre>{@code
 * try (Backend device = Backends.open("aqt:least-busy")) {
 *     System.out.println(device.run(Circuit.builder(2).h(0).cx(0, 1).build(), 100).counts());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.remote.aqt;

import org.jspecify.annotations.NullMarked;
