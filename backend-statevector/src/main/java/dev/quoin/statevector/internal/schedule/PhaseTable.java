package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The diagonal of a {@link FusedCall}, as it is for each block. */
final class PhaseTable {
    /** The terms that scale the same entries, each where its own qubits outside the block are 1. */
    private static final class Outside {
        final int entries;
        long[] masks = {};
        double[] factors = {};

        Outside(int entries) {
            this.entries = entries;
        }
    }

    private final Kernels kernels;
    private final int length;
    private final Object values;
    private final Object group;
    private final List<Outside> outside = new ArrayList<>();

    PhaseTable(Kernels kernels, int length) {
        this.kernels = kernels;
        this.length = length;
        values = kernels.fill(kernels.allocate(length), 0, 0, 1, 0);
        group = kernels.allocate(kernels.group);
        for (int filled = kernels.group; filled < length; filled *= 2) {
            System.arraycopy(values, 0, values, filled, filled);
        }
    }

    /** Multiplies the entries whose index has all of some bits, in the blocks where all of {@code outer} are 1. */
    void add(int entries, PendingPhases.Term term, long outer) {
        if (outer == 0) {
            scale(values, entries, term.re(), term.im(), group);
            return;
        }
        Outside same = outside.stream()
                .filter(each -> each.entries == entries)
                .findFirst()
                .orElseGet(() -> {
                    outside.add(new Outside(entries));
                    return outside.get(outside.size() - 1);
                });
        int count = same.masks.length;
        same.masks = Arrays.copyOf(same.masks, count + 1);
        same.factors = Arrays.copyOf(same.factors, 2 * count + 2);
        same.masks[count] = outer;
        same.factors[2 * count] = term.re();
        same.factors[2 * count + 1] = term.im();
    }

    private void scale(Object table, int entries, double re, double im, Object room) {
        int fixed = 2 * (entries & -kernels.lanes);
        kernels.scale(
                table,
                fixed,
                (length - kernels.group) & ~fixed,
                kernels.fill(room, entries & (kernels.lanes - 1), -1, re, im));
    }

    Object at(long origin, Scratch scratch) {
        Object table = values;
        boolean copied = false;
        for (int i = 0; i < outside.size(); i++) {
            Outside terms = outside.get(i);
            double re = 1;
            double im = 0;
            for (int k = 0; k < terms.masks.length; k++) {
                if ((terms.masks[k] & ~origin) == 0) {
                    double next = re * terms.factors[2 * k] - im * terms.factors[2 * k + 1];
                    im = re * terms.factors[2 * k + 1] + im * terms.factors[2 * k];
                    re = next;
                }
            }
            if (re != 1 || im != 0) {
                if (!copied) {
                    table = scratch.table(length);
                    System.arraycopy(values, 0, table, 0, length);
                    copied = true;
                }
                scale(table, terms.entries, re, im, scratch.group);
            }
        }
        return table;
    }
}
