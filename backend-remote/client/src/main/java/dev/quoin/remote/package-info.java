/**
 * Backends that run on a provider's hardware. {@code Backends.open("ionq:qpu.forte-1")} gives one, and {@link
 * dev.quoin.remote.RemoteBackend#builder} gives one with settings. It may use the core and its own SPI.
 */
@NullMarked
package dev.quoin.remote;

import org.jspecify.annotations.NullMarked;
