package dev.quoin.compile.internal.routing;

/**
 * One step of a circuit, as routing sees it.
 *
 * @param wires the qubits that it uses, and then any classical bits, numbered after the qubits
 * @param axes for each wire, a label shared by the steps that commute on it, or 0 if it commutes with none
 * @param cost the two-qubit gates that it takes if its first two wires must be neighbours, and otherwise −1
 * @param swapCost how many more a swap of those two costs straight after it, or −1 if a swap cannot merge with it
 * @param endsBlock false if it is only one-qubit gates, which a merged swap can pass
 */
@SuppressWarnings("ArrayRecordComponent")
public record RoutingStep(int[] wires, int[] axes, int cost, double swapCost, boolean endsBlock) {}
