/**
 * Backends that run on a provider's hardware. {@code Backends.open("ionq:qpu.forte-1")} gives one, and {@link
 * dev.quoin.remote.RemoteBackend#builder} gives one with settings.
 *
 * <pre>{@code
 * try (MockServer ibm = MockServer.start("ibm");
 *         RemoteBackend backend = RemoteBackend.builder("ibm:" + ibm.devices().get(0))
 *                 .settings(ibm.settings())
 *                 .maxShots(10_000)
 *                 .open()) {
 *     String id = backend.submit(Request.of(Circuit.builder(1).h(0).build())).id();
 *     System.out.println(backend.job(id).await().counts());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.remote;

import org.jspecify.annotations.NullMarked;
