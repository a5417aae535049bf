package dev.quoin.mps.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a state costs, as a bound from its gates or as a trial run found it.
 *
 * @param nanos the time to take one state through the circuit
 * @param bytes the size of the largest state on the way
 */
record BondProfile(double nanos, double bytes) {
    /** Anything larger is hopeless, and must not overflow. */
    private static final double HUGE_BOND = 1e30;

    /**
     * Two qubits that a block joins.
     *
     * @param rank its operator Schmidt rank: the most by which it multiplies a bond's dimension
     */
    record Link(int first, int second, int rank) {}

    /** The size of a site with these bonds. Each row is two arrays, with their headers. */
    static double bytes(double left, double right) {
        return 2 * left * (16 * right + 40) + 100;
    }

    /** The time to make a matrix of this shape and factor it. */
    static double nanos(double rows, double columns, double rank) {
        return 2000 + rows * columns * (25 + 1.5 * rank);
    }

    /** The time to carry one shot, or one amplitude, through the state. */
    double nanosPerShot() {
        return bytes / 25;
    }

    /** A bond grows by at most each link's rank, and is at most twice the bond on either side. */
    static BondProfile bound(List<Link> links, SiteOrder order, Truncation truncation) {
        double largest = truncation.maxBond().isPresent() ? truncation.maxBond().getAsInt() : HUGE_BOND;
        // Bond k is to the left of site k.
        double[] bonds = new double[order.length() + 1];
        Arrays.fill(bonds, 1);
        double nanos = 1000.0 * order.length();
        for (Link link : links) {
            int left = Math.min(order.site(link.first), order.site(link.second));
            int right = Math.max(order.site(link.first), order.site(link.second));
            for (int bond = left + 1; bond <= right; bond++) {
                bonds[bond] = Math.min(largest, Math.min(bonds[bond] * link.rank, 2 * bonds[bond - 1]));
            }
            for (int bond = right; bond > left; bond--) {
                bonds[bond] = Math.min(bonds[bond], 2 * bonds[bond + 1]);
                // A neighbour's gate comes with a move of the centre, and a distant one with a swap there and back.
                nanos += 2 * nanos(2 * bonds[bond - 1], 2 * bonds[bond + 1], bonds[bond]);
            }
        }
        return new BondProfile(
                nanos,
                IntStream.range(0, order.length())
                        .mapToDouble(site -> bytes(bonds[site], bonds[site + 1]))
                        .sum());
    }
}
