/** Short programs to copy. Start one with {@code examples/run NAME [BACKEND]}. They may use any public type. */
@NullMarked
package dev.quoin.examples;

import org.jspecify.annotations.NullMarked;
