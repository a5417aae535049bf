/** The job that runs in this process. It may use the backend's own types. Not API. */
@NullMarked
package dev.quoin.backend.internal;

import org.jspecify.annotations.NullMarked;
