/** Short programs to copy. Start one with {@code examples/run NAME [BACKEND]}. */
@NullMarked
package dev.quoin.examples;

import org.jspecify.annotations.NullMarked;
