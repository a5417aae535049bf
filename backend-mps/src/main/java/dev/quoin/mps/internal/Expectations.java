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

    /** The value of a sum on the chain's qubits. It moves the orthogonality centre. */
    public static double of(Chain chain, SiteOrder order, List<PauliSum.Term> terms) {
        return terms.stream()
                .map(term -> new WeightedPauli(
                        term.coefficient(), PauliString.of(term.factors()).mapQubits(order::site)))
                .sorted(Comparator.comparingInt(term -> term.pauli().support().nextSetBit(0)))
                .mapToDouble(
                        term -> term.factor().times(of(chain, term.pauli())).re())
                .sum();
    }

    /** The value of X^x·Z^z. With the centre at its first site, the sites outside its span cancel. */
    private static Complex of(Chain chain, PauliString pauli) {
        BitSet support = pauli.support();
        if (support.isEmpty()) {
            return Complex.ONE;
        }
        int first = support.nextSetBit(0);
        chain.moveCentre(first);
        return contract(chain, chain, first, support.length(), pauli);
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
            ComplexMatrix next = new ComplexMatrix(bra.bond(site), ket.bond(site));
            for (int bit = 0; bit < 2; bit++) {
                ComplexMatrix conjugate =
                        bra.site(site).get(pauli.hasX(site) ? 1 - bit : bit).adjoint();
                double sign = bit == 1 && pauli.hasZ(site) ? -1 : 1;
                next.add(sign, 0, conjugate.times(left.times(ket.site(site).get(bit), workers), workers));
            }
            left = next;
        }
        return ComplexMatrix.identity(left.rows).dot(left);
    }
}
