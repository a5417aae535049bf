package dev.quoin.mps.internal;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.WeightedPauli;
import dev.quoin.internal.util.Workers;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Expectation values and overlaps, by contracting a chain with its conjugate from left to right. */
public final class Expectations {
    private Expectations() {}

    /** The value of a sum on the chain's qubits. It may move the orthogonality centre. */
    public static double of(Chain chain, SiteOrder order, List<PauliSum.Term> terms) {
        return terms.stream()
                .map(term -> new WeightedPauli(
                        term.coefficient(), PauliString.of(term.factors()).mapQubits(order::site)))
                .sorted(Comparator.comparingInt(term -> term.pauli().support().nextSetBit(0)))
                .mapToDouble(term -> term.factor()
                        .times(of(chain, term.pauli(), terms.size()))
                        .re())
                .sum();
    }

    /** The value of X^x·Z^z. The sites beyond it and the centre cancel, and for many terms it pays to bring the centre along. */
    private static Complex of(Chain chain, PauliString pauli, int terms) {
        BitSet support = pauli.support();
        if (support.isEmpty()) {
            return Complex.ONE;
        }
        int first = support.nextSetBit(0);
        if (terms > 1) {
            chain.moveCentre(first);
        }
        return contract(
                chain, chain, Math.min(first, chain.centre()), Math.max(support.length(), chain.centre() + 1), pauli);
    }

    /** The inner product of two states, up to a global phase. */
    static Complex overlap(Chain bra, Chain ket) {
        return ket.length() == 0 ? Complex.ONE : contract(bra, ket, 0, ket.length(), PauliString.IDENTITY);
    }

    private static Complex contract(Chain bra, Chain ket, int from, int to, PauliString pauli) {
        Workers workers = ket.workers();
        ComplexMatrix left = ComplexMatrix.identity(ket.site(from).zero().rows);
        for (int site = from; site < to; site++) {
            workers.checkpoint();
            Chain.Site carried = Chain.Site.ofAdjacent(left.times(ket.site(site).adjacent(), workers));
            if (pauli.hasZ(site)) {
                carried.one().scale(-1);
            }
            Chain.Site flipped =
                    pauli.hasX(site) ? new Chain.Site(/* zero= */ carried.one(), /* one= */ carried.zero()) : carried;
            left = bra.site(site).stacked().adjoint().times(flipped.stacked(), workers);
        }
        return ComplexMatrix.identity(left.rows).dot(left);
    }
}
