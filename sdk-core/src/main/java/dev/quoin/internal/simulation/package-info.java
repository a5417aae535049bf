/** What all simulators share: control flow, the tree of outcomes, and results. Each adds a kind of state. Not API. */
@NullMarked
package dev.quoin.internal.simulation;

import org.jspecify.annotations.NullMarked;
