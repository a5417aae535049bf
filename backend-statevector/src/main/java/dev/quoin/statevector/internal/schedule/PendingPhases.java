package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.fusion.GateMatrices;
import java.util.ArrayList;
import java.util.List;

/** Phases on one or two qubits that have yet to be applied. They wait until a step would change one of their qubits. */
final class PendingPhases {
    /** A factor where all the qubits of a mask are 1. */
    record Term(long mask, double re, double im) {}

    private final int qubits;
    private final long[] partners;
    private final double[] factors;

    PendingPhases(int qubits) {
        this.qubits = qubits;
        partners = new long[qubits];
        factors = new double[2 * qubits * qubits];
    }

    private int at(int first, int second) {
        return 2 * (Math.min(first, second) * qubits + Math.max(first, second));
    }

    void multiply(long mask, double re, double im) {
        int low = Long.numberOfTrailingZeros(mask);
        int high = 63 - Long.numberOfLeadingZeros(mask);
        int at = at(low, high);
        boolean fresh = ((partners[low] >>> high) & 1) == 0;
        double oldRe = fresh ? 1 : factors[at];
        double oldIm = fresh ? 0 : factors[at + 1];
        factors[at] = oldRe * re - oldIm * im;
        factors[at + 1] = oldRe * im + oldIm * re;
        partners[low] |= 1L << high;
        partners[high] |= 1L << low;
    }

    /** Removes the terms that involve any of some qubits. */
    List<Term> take(long involved) {
        List<Term> terms = new ArrayList<>();
        for (long rest = involved; rest != 0; rest &= rest - 1) {
            int qubit = Long.numberOfTrailingZeros(rest);
            while (partners[qubit] != 0) {
                int other = Long.numberOfTrailingZeros(partners[qubit]);
                partners[qubit] &= ~(1L << other);
                partners[other] &= ~(1L << qubit);
                int at = at(qubit, other);
                if (!GateMatrices.isOne(factors[at], factors[at + 1])) {
                    terms.add(new Term((1L << qubit) | (1L << other), factors[at], factors[at + 1]));
                }
            }
        }
        return terms;
    }
}
