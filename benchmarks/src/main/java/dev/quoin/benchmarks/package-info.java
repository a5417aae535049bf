/** Benchmarks. Each prints a Markdown table; {@code benchmarks/run} starts them. They may use any module. */
@NullMarked
package dev.quoin.benchmarks;

import org.jspecify.annotations.NullMarked;
