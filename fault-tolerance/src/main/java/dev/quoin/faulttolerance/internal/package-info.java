/** Code layouts, gate counting and the design of T factories. Not part of the API. */
@NullMarked
package dev.quoin.faulttolerance.internal;

import org.jspecify.annotations.NullMarked;
