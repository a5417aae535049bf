/** What an observable means, and its estimate from shots. It may use circuits and the backend's own types. Not API. */
@NullMarked
package dev.quoin.backend.internal.estimation;

import org.jspecify.annotations.NullMarked;
