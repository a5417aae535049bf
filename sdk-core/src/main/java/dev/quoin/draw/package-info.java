/** Pictures of circuits and of outcomes, as text and SVG. It may use circuits, results and targets. */
@NullMarked
package dev.quoin.draw;

import org.jspecify.annotations.NullMarked;
