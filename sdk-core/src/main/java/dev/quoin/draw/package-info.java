/**
 * Pictures of circuits and of outcomes, as text and SVG.
 *
 * <pre>{@code
 * Diagram diagram = Diagram.of(Circuit.builder(2).h(0).cx(0, 1).measureAll().build());
 * System.out.println(diagram.text(80));
 * String picture = diagram.svg();
 * }</pre>
 */
@NullMarked
package dev.quoin.draw;

import org.jspecify.annotations.NullMarked;
