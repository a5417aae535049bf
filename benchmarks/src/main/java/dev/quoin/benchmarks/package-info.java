/** Benchmarks. Each prints a Markdown table; {@code benchmarks/run} starts them. */
@NullMarked
package dev.quoin.benchmarks;

import org.jspecify.annotations.NullMarked;
