/**
 * The adapter for the IBM Quantum Platform. Users reach it as backend {@code "ibm:DEVICE"}.
 *
 * <pre>{@code
 * try (Backend device = Backends.open("ibm:least-busy")) {
 *     System.out.println(device.run(Circuit.builder(2).h(0).cx(0, 1).build(), 100).counts());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.remote.ibm;

import org.jspecify.annotations.NullMarked;
