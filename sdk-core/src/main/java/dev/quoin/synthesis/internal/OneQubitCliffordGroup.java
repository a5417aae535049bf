package dev.quoin.synthesis.internal;

import dev.quoin.circuit.GateType;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.solovaykitaev.EpsilonNet;
import dev.quoin.synthesis.internal.solovaykitaev.Quaternion;
import java.util.Arrays;
import java.util.List;

/** The 24 one-qubit Clifford gates up to phase, numbered from 0 for the identity, and how they meet T. */
public final class OneQubitCliffordGroup {
    /** The number of elements. */
    public static final int COUNT = 24;

    static final Quaternion H = Quaternion.of(GateType.H.gate().matrix());
    /** The gate S. */
    public static final Quaternion S = Quaternion.of(GateType.S.gate().matrix());
    /** The gate T, which is not one of them. */
    public static final Quaternion T = Quaternion.of(GateType.T.gate().matrix());

    private static final EpsilonNet GROUP = new EpsilonNet(List.of(H, S), generator -> true, COUNT);
    private static final int[] PRODUCTS = new int[COUNT * COUNT];
    private static final int[] INVERSES = new int[COUNT];
    /** T·C·T if that is a Clifford, which it is when C keeps the Z axis in place or reverses it; otherwise −1. */
    private static final int[] BETWEEN_TS = new int[COUNT];

    static {
        Arrays.setAll(PRODUCTS, i -> find(get(i / COUNT).times(get(i % COUNT))));
        Arrays.setAll(INVERSES, i -> find(get(i).inverse()));
        Arrays.setAll(BETWEEN_TS, i -> find(T.times(get(i)).times(T)));
    }

    private OneQubitCliffordGroup() {}

    /** The number of the Clifford that {@code q} is, or −1. */
    public static int find(Quaternion q) {
        return GROUP.nearest(q, Angles.ROUNDING);
    }

    /** The unitary with a number. */
    public static Quaternion get(int clifford) {
        return GROUP.get(clifford);
    }

    /** The product: {@code first} acts first. */
    public static int then(int first, int second) {
        return PRODUCTS[second * COUNT + first];
    }

    /** The number of the inverse. */
    public static int inverse(int clifford) {
        return INVERSES[clifford];
    }

    /** Adds a T gate to a word whose last Clifford is at {@code top}, and returns where that now is. */
    static int addT(int[] between, int top) {
        if (top > 0 && BETWEEN_TS[between[top]] >= 0) {
            between[top - 1] = then(between[top - 1], BETWEEN_TS[between[top]]);
            return top - 1;
        }
        between[top + 1] = 0;
        return top + 1;
    }
}
