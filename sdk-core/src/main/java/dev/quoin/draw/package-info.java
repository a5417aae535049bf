/** Pictures of circuits and of outcomes, as text and SVG. */
@NullMarked
package dev.quoin.draw;

import org.jspecify.annotations.NullMarked;
