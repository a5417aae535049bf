/**
 * What an adapter for a provider is made of: a {@link dev.quoin.remote.spi.Service} that speaks the provider's wire
 * format through a {@link dev.quoin.remote.spi.Transport}. Compiling, batching, journalling and polling are not its
 * concern.
 *
 * <pre>{@code
 * RemoteListener timing = new RemoteListener() {
 *     public void onCall(RemoteListener.Call call) {
 *         System.out.println(call.path() + " took " + call.elapsed());
 *     }
 * };
 * try (MockServer ibm = MockServer.start("ibm");
 *         RemoteBackend backend = RemoteBackend.builder("ibm:" + ibm.devices().get(0))
 *                 .settings(ibm.settings())
 *                 .listener(timing)
 *                 .open()) {
 *     System.out.println(backend.deviceStatuses());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.remote.spi;

import org.jspecify.annotations.NullMarked;
