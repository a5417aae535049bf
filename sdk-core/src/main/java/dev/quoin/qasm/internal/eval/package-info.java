/**
 * From statements to a circuit: types, variables, subroutines and control flow. It may use the syntax, circuits and
 * synthesis. Not API.
 */
@NullMarked
package dev.quoin.qasm.internal.eval;

import org.jspecify.annotations.NullMarked;
