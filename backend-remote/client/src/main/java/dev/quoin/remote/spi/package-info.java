/**
 * What an adapter for a provider is made of: a {@link dev.quoin.remote.spi.Service} that speaks the provider's wire
 * format through a {@link dev.quoin.remote.spi.Transport}. Compiling, batching, journalling and polling are not its
 * concern. It may use the core, OkHttp, Jackson and Resilience4j.
 */
@NullMarked
package dev.quoin.remote.spi;

import org.jspecify.annotations.NullMarked;
