/**
 * The ways of comparing two circuits: by matrices, by tableaus, by power iteration, by branches, by two-qubit blocks and
 * by Pauli rotations. It may use circuits, synthesis and the compiler. Not API.
 */
@NullMarked
package dev.quoin.verify.internal;

import org.jspecify.annotations.NullMarked;
