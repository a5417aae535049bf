/**
 * Textbook algorithms as gate-level circuits. Each class gives its circuit, and a solver that runs it through a {@link
 * dev.quoin.algorithms.Runner} on any backend. A value in a register has its lowest bit on the register's first qubit.
 * It may use the core.
 */
@NullMarked
package dev.quoin.algorithms;

import org.jspecify.annotations.NullMarked;
