/** IQM's wire format. It may use the core and the client. Not API. */
@NullMarked
package dev.quoin.remote.iqm.internal;

import org.jspecify.annotations.NullMarked;
