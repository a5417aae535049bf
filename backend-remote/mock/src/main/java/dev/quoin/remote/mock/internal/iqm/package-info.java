/** IQM's routes and rules. It may use the core and the mocks' server, and never an adapter. Not API. */
@NullMarked
package dev.quoin.remote.mock.internal.iqm;

import org.jspecify.annotations.NullMarked;
