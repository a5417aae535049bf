package dev.quoin.compile.internal.tcount;

import dev.quoin.circuit.Complex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Follows one amplitude of a stabilizer state, and with it the global phase that a frame does not see. */
final class GlobalPhaseTracker {
    private static final List<Complex> POWERS_OF_I =
            List.of(Complex.ONE, Complex.I, new Complex(-1, 0), new Complex(0, -1));

    private final List<Pauli> stabilizers = new ArrayList<>();
    private BitSet basisState = new BitSet();
    private Complex value = Complex.ONE;

    GlobalPhaseTracker(int qubits) {
        IntStream.range(0, qubits).forEach(qubit -> stabilizers.add(Pauli.of('Z', qubit)));
    }

    /** Its argument, in units of π/4. */
    long eighths() {
        return Math.round(value.arg() / (Math.PI / 4));
    }

    /** The factor that an operator puts on a basis state as it moves it. */
    private static Complex factor(Pauli operator, BitSet state) {
        return POWERS_OF_I.get((operator.phase()
                        + 2 * (int) operator.z().stream().filter(state::get).count())
                & 3);
    }

    /** A turn is (1 + w)/2 plus (1 − w)/2 times its axis, for the phase w. */
    void apply(Pauli axis, int quarters) {
        Complex stay = Complex.ONE.plus(POWERS_OF_I.get(quarters & 3)).times(0.5);
        Complex move = Complex.ONE.minus(stay);
        BitSet partner = Pauli.xor(basisState, axis.x());
        Complex other = mover(axis.x())
                .map(stabilizer -> factor(stabilizer, basisState).times(value))
                .orElse(Complex.ZERO);
        Complex here = stay.times(value).plus(move.times(factor(axis, partner)).times(other));
        if (here.absSquared() < 0.1) {
            here = stay.times(other).plus(move.times(factor(axis, basisState)).times(value));
            basisState = partner;
        }
        value = here.times(1 / here.abs());
        stabilizers.replaceAll(stabilizer -> stabilizer.behind(axis, -quarters));
    }

    /** An element of the stabilizer that flips exactly these qubits. The generators are left in echelon form, so little is to do next time. */
    private Optional<Pauli> mover(BitSet flips) {
        Map<Integer, Pauli> leads = new HashMap<>();
        for (int i = 0; i < stabilizers.size() && !flips.isEmpty(); i++) {
            Pauli reduced = reduce(stabilizers.get(i), leads);
            stabilizers.set(i, reduced);
            if (!reduced.x().isEmpty()) {
                leads.put(reduced.x().nextSetBit(0), reduced);
            }
        }
        Pauli flip = new Pauli(flips, new BitSet(), 0);
        return Optional.of(reduce(flip, leads))
                .filter(rest -> rest.x().isEmpty())
                .map(flip::times);
    }

    private static Pauli reduce(Pauli operator, Map<Integer, Pauli> leads) {
        Pauli rest = operator;
        for (Pauli row = leads.get(rest.x().nextSetBit(0));
                row != null;
                row = leads.get(rest.x().nextSetBit(0))) {
            rest = rest.times(row);
        }
        return rest;
    }
}
