package dev.quoin.compile.internal.routing;

/** Counts the two-qubit gates that are put on a device's links, and their depth. */
final class GateTally {
    /** How much depth counts beside the number of gates, as an exponent, where there are no errors to go by. */
    private static final double DEPTH_EXPONENT = 0.2;

    private final CouplingGraph device;
    private final int[] levels;
    private double gates;
    private double weighted;
    private int depth;

    GateTally(CouplingGraph device) {
        this.device = device;
        levels = new int[device.size];
    }

    /** Adds so many gates, one after another, on a link of this weight. */
    void add(int first, int second, double count, double weight) {
        gates += count;
        weighted += count * weight;
        levels[first] = Math.max(levels[first], levels[second]) + (int) count;
        levels[second] = levels[first];
        depth = Math.max(depth, levels[first]);
    }

    /** The depth that a node has reached. */
    int level(int node) {
        return levels[node];
    }

    double gates() {
        return gates;
    }

    /**
     * What candidates are compared by, for qubits that end on these nodes; less is better. With a calibration it is the
     * expected number of errors, from gates, readout and waiting, and so the logarithm of the estimated success.
     */
    double score(int[] end) {
        if (!device.isCalibrated()) {
            return gates * Math.pow(depth, DEPTH_EXPONENT);
        }
        double readout = 0;
        for (int node : end) {
            readout += node < device.size ? device.nodeCosts[node] : 0;
        }
        return CouplingGraph.errors(weighted + readout, gates) + device.idleCost * depth * end.length;
    }
}
