/**
 * The adapter for Azure Quantum's workspaces. Users reach it as backend {@code "azure:DEVICE"}.
 *
 * <pre>{@code
 * try (Backend device = Backends.open("azure:least-busy")) {
 *     System.out.println(device.run(Circuit.builder(2).h(0).cx(0, 1).build(), 100).counts());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.remote.azure;

import org.jspecify.annotations.NullMarked;
