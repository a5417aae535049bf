/** The {@code quoin} command: it parses options, calls the SDK and prints. It may use every module but Spark. */
@NullMarked
package dev.quoin.cli;

import org.jspecify.annotations.NullMarked;
