package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.fusion.GateMatrices;
import dev.quoin.statevector.internal.fusion.Reading;
import dev.quoin.statevector.internal.fusion.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Phases on one or two qubits that have yet to be applied. They wait until a step would change one of their qubits. */
final class PendingPhases {
    /** A factor where all the qubits of a mask are 1, and any readings of the projector on that. */
    record Term(long mask, double re, double im, List<Reading> readings) {}

    private final int qubits;
    private final long[] partners;
    private final double[] factors;
    private final Map<Long, List<Reading>> readings = new HashMap<>();

    PendingPhases(int qubits) {
        this.qubits = qubits;
        partners = new long[qubits];
        factors = new double[2 * qubits * qubits];
    }

    private int at(int first, int second) {
        return 2 * (Math.min(first, second) * qubits + Math.max(first, second));
    }

    void add(Step phase) {
        long mask = phase.controlMask();
        double re = phase.matrix()[0];
        double im = phase.matrix()[1];
        if (!phase.readings().isEmpty()) {
            readings.computeIfAbsent(mask, key -> new ArrayList<>()).addAll(phase.readings());
        }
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
                long mask = (1L << qubit) | (1L << other);
                List<Reading> read = readings.isEmpty() ? null : readings.remove(mask);
                if (read != null || !GateMatrices.isOne(factors[at], factors[at + 1])) {
                    terms.add(new Term(mask, factors[at], factors[at + 1], read == null ? List.of() : read));
                }
            }
        }
        return terms;
    }
}
