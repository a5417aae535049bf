/**
 * The gate table, and the traversals and facts about circuits that every feature needs. It may use the circuit's own
 * types. Not API.
 */
@NullMarked
package dev.quoin.circuit.internal;

import org.jspecify.annotations.NullMarked;
