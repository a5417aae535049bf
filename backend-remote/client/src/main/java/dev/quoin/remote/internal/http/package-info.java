/** What the transport and the adapters share. It uses no other package of the client. Not API. */
@NullMarked
package dev.quoin.remote.internal.http;

import org.jspecify.annotations.NullMarked;
