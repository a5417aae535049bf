/**
 * Circuits in the forms that derivatives need. It may use circuits, synthesis and the backend's own types. Not API.
 */
@NullMarked
package dev.quoin.backend.internal.gradient;

import org.jspecify.annotations.NullMarked;
