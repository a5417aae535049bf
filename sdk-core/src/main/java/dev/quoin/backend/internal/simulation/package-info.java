/**
 * What all simulators share: control flow, the tree of outcomes, and results. Each adds a representation of states. It
 * may use circuits and the backend's own types. Not API.
 */
@NullMarked
package dev.quoin.backend.internal.simulation;

import org.jspecify.annotations.NullMarked;
