package dev.quoin.compile.internal.routing;

/**
 * A way through a circuit.
 *
 * @param start each qubit's node at the start
 * @param end each qubit's node at the end
 * @param events task numbers in the order done; a swap is the complement of one node followed by the other node
 * @param cost the two-qubit gates, weighted by their links' errors
 */
@SuppressWarnings("ArrayRecordComponent")
public record Route(int[] start, int[] end, int[] events, double cost) {}
