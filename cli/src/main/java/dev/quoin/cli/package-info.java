/** The {@code quoin} command: it parses options, calls the SDK and prints. */
@NullMarked
package dev.quoin.cli;

import org.jspecify.annotations.NullMarked;
