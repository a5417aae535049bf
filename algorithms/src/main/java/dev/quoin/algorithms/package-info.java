/**
 * Textbook algorithms as gate-level circuits. Each class gives its circuit, and a solver that runs it through a {@link
 * dev.quoin.algorithms.Runner} on any backend. A value in a register has its lowest bit on the register's first qubit.
 *
 * <pre>{@code
 * Oracle oracle = Oracle.expression("a & !b & c", "a", "b", "c");
 * try (Backend backend = Backends.open("auto")) {
 *     System.out.println(Grover.search(Runner.on(backend).seed(7), oracle).value());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.algorithms;

import org.jspecify.annotations.NullMarked;
