/** Lays a circuit out, and draws that as text or SVG. It may use circuits. Not API. */
@NullMarked
package dev.quoin.draw.internal;

import org.jspecify.annotations.NullMarked;
