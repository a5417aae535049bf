package dev.quoin.mps.internal;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.internal.util.Heap;
import dev.quoin.internal.util.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * A matrix product state in mixed canonical form. Each site has a matrix for each value of its bit, and an amplitude is their
 * product. The sites on either side of the orthogonality centre are isometries, so whatever is discarded at the centre is
 * exactly what the whole state loses. See Vidal, Phys. Rev. Lett. 91, 147902 (2003), and Schollwöck, Ann. Phys. 326, 96 (2011).
 */
public final class Chain {
    /** An operator on one site or two, which may depend on the state. */
    interface Operator {
        /** Its entries, as {@link Matrix#toArray} gives them, for the sites' density matrix. The left site is the low bit. */
        double[] entries(Supplier<Matrix> density);
    }

    /** A site's matrices for 0 and 1. They never change, so copies of a state share them. */
    record Site(ComplexMatrix zero, ComplexMatrix one) {
        ComplexMatrix get(int bit) {
            return bit == 0 ? zero : one;
        }

        /** One matrix above the other, sharing their rows. */
        ComplexMatrix stacked() {
            return ComplexMatrix.stack(zero, one);
        }

        /** A copy of one matrix beside the other. */
        ComplexMatrix adjacent() {
            return ComplexMatrix.beside(zero, one);
        }

        static Site ofStacked(ComplexMatrix both) {
            return new Site(both.rows(0, both.rows / 2), both.rows(both.rows / 2, both.rows));
        }

        static Site ofAdjacent(ComplexMatrix both) {
            return new Site(both.columns(0, both.columns / 2), both.columns(both.columns / 2, both.columns));
        }
    }

    private static final double[] SWAP = GateType.SWAP.gate().matrix().toArray();
    /** The matrices that exist at once during an update, in units of the two sites' product. */
    private static final int WORKING_COPIES = 6;

    private final Site[] sites;
    private final Truncation truncation;
    private final Workers workers;
    private double room = Heap.capacity() / 3;
    private int centre;
    private Complex phase = Complex.ONE;
    private double discarded;
    private double bytes;
    private double nanos;

    /** The state |0…0⟩. */
    public Chain(int length, Truncation truncation, Workers workers) {
        this(new Site[length], truncation, workers);
        Arrays.fill(sites, new Site(ComplexMatrix.identity(1), new ComplexMatrix(1, 1)));
        bytes = length * BondProfile.bytes(1, 1);
    }

    private Chain(Site[] sites, Truncation truncation, Workers workers) {
        this.sites = sites;
        this.truncation = truncation;
        this.workers = workers;
    }

    /** An independent copy. */
    public Chain copy() {
        Chain copy = new Chain(sites.clone(), truncation, workers);
        copy.room = room;
        copy.centre = centre;
        copy.phase = phase;
        copy.discarded = discarded;
        copy.bytes = bytes;
        return copy;
    }

    /** Leaves memory for so many states that grow at the same time. */
    Chain oneOf(int states) {
        room /= states;
        return this;
    }

    /** The number of sites. */
    public int length() {
        return sites.length;
    }

    /** The dimension of the bond to the right of a site. */
    public int bond(int site) {
        return sites[site].zero.columns;
    }

    /** The weight that has been discarded. */
    public double discarded() {
        return discarded;
    }

    /** The size of its matrices. */
    public double bytes() {
        return bytes;
    }

    /** The work that has been done on it, as an estimate of the time. */
    double nanos() {
        return nanos;
    }

    int centre() {
        return centre;
    }

    Workers workers() {
        return workers;
    }

    Site site(int site) {
        return sites[site];
    }

    private void set(int site, Site value) {
        bytes += BondProfile.bytes(value.zero.rows, value.zero.columns)
                - BondProfile.bytes(sites[site].zero.rows, sites[site].zero.columns);
        sites[site] = value;
    }

    void multiply(Complex factor) {
        phase = phase.times(factor);
    }

    /** The amplitude at which exactly these sites are 1. */
    public Complex amplitude(BitSet ones) {
        ComplexMatrix row = ComplexMatrix.identity(1);
        for (int site = 0; site < sites.length; site++) {
            row = row.times(sites[site].get(ones.get(site) ? 1 : 0));
        }
        return new Complex(row.re[0][0], row.im[0][0]).times(phase);
    }

    /** Moves the orthogonality centre. On the way, bonds shrink to what measurements and noise have left of them. */
    void moveCentre(int to) {
        for (; centre < to; centre++) {
            Site next = sites[centre + 1];
            PivotedQr factors = exactly(sites[centre].stacked().copy());
            set(centre, Site.ofStacked(factors.q()));
            set(centre + 1, Site.ofAdjacent(factors.r().times(next.adjacent(), workers)));
        }
        for (; centre > to; centre--) {
            Site next = sites[centre - 1];
            PivotedQr factors = exactly(sites[centre].adjacent().transpose());
            set(centre, Site.ofAdjacent(factors.q().transpose()));
            set(centre - 1, Site.ofStacked(next.stacked().times(factors.r().transpose(), workers)));
        }
    }

    private PivotedQr exactly(ComplexMatrix matrix) {
        workers.checkpoint();
        nanos += BondProfile.nanos(matrix.rows, matrix.columns, matrix.columns);
        return PivotedQr.of(matrix, Truncation.ZERO, workers);
    }

    /** Applies a unitary to one site, wherever the centre is. */
    void rotate(int site, double[] unitary) {
        set(site, mix(sites[site], unitary));
    }

    /** Applies any operator to one site, and normalises the state. */
    void apply(int site, Operator operator) {
        moveCentre(site);
        Site before = sites[site];
        Site after = mix(before, operator.entries(() -> density(List.of(before.zero, before.one))));
        double factor = 1 / Math.sqrt(after.zero.weight() + after.one.weight());
        after.zero.scale(factor);
        after.one.scale(factor);
        set(site, after);
    }

    private static Site mix(Site site, double[] operator) {
        ComplexMatrix mixed = new ComplexMatrix(2 * site.zero.rows, site.zero.columns);
        Site after = Site.ofStacked(mixed);
        for (int entry = 0; entry < 4; entry++) {
            after.get(entry / 2).add(operator[2 * entry], operator[2 * entry + 1], site.get(entry % 2));
        }
        return after;
    }

    private static Matrix density(List<ComplexMatrix> parts) {
        return Matrix.generate(parts.size(), (row, column) -> parts.get(column).dot(parts.get(row)));
    }

    /** The density matrix of one site. */
    Matrix density(int site) {
        moveCentre(site);
        return density(List.of(sites[site].zero, sites[site].one));
    }

    /** Projects a site on a value, and normalises the state. */
    void collapse(int site, int bit) {
        double[] projector = new double[8];
        projector[6 * bit] = 1;
        apply(site, density -> projector);
    }

    /**
     * Applies any operator to two sites, and normalises the state. The left one is swapped up to the right one and back.
     *
     * @param next the site that will be needed next, towards which the centre is left
     */
    void apply(int left, int right, Operator operator, int next) {
        for (int site = left; site < right - 1; site++) {
            update(site, density -> SWAP, right);
        }
        update(right - 1, operator, left < right - 1 ? left : next);
        for (int site = right - 2; site >= left; site--) {
            update(site, density -> SWAP, site > left ? left : next);
        }
    }

    private void update(int left, Operator operator, int next) {
        workers.checkpoint();
        moveCentre(Math.max(left, Math.min(left + 1, centre)));
        ComplexMatrix pair = pairAfter(left, operator);
        pair.scale(1 / Math.sqrt(pair.weight()));
        boolean endsLeft = next <= left;
        PivotedQr factors = truncation.factor(endsLeft ? pair.transpose() : pair, workers);
        nanos += BondProfile.nanos(pair.rows, pair.columns, factors.r().rows);
        discarded += factors.discarded();
        factors.r().scale(1 / Math.sqrt(1 - factors.discarded()));
        set(left, Site.ofStacked(endsLeft ? factors.r().transpose() : factors.q()));
        set(left + 1, Site.ofAdjacent(endsLeft ? factors.q().transpose() : factors.r()));
        centre = endsLeft ? left : left + 1;
    }

    /** The product of two sites after an operator, with the left bit in its rows and the right bit in its columns. */
    private ComplexMatrix pairAfter(int left, Operator operator) {
        Site first = sites[left];
        Site second = sites[left + 1];
        requireRoom(WORKING_COPIES * 2 * BondProfile.bytes(first.zero.rows, second.zero.columns));
        ComplexMatrix pair = first.stacked().times(second.adjacent(), workers);
        pair.mixQuarters(operator.entries(() -> density(pair.quarters())));
        return pair;
    }

    private void requireRoom(double working) {
        if (bytes + working > room) {
            throw new JobFailedException("the matrix product state needs more than the " + MemoryLimits.size(room)
                    + " of memory that it may take; give the JVM more with -Xmx, give a tolerance (--tolerance), or truncate"
                    + " to a bond dimension (--set maxBond=N)");
        }
    }
}
