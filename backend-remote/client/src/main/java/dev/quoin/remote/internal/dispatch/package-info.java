/** Takes requests to a provider and follows them to an end. It may use the journal and the SPI. Not API. */
@NullMarked
package dev.quoin.remote.internal.dispatch;

import org.jspecify.annotations.NullMarked;
