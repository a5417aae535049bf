package dev.quoin.synthesis.internal.rotation;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Follows one amplitude of a stabilizer state, and with it the global phase that a tableau does not see. */
public final class GlobalPhaseTracker {

    private final List<PauliString> stabilizers = new ArrayList<>();
    private BitSet basisState = new BitSet();
    private Complex value = Complex.ONE;

    private GlobalPhaseTracker(int qubits) {
        IntStream.range(0, qubits).forEach(qubit -> stabilizers.add(PauliString.of(PauliSum.Pauli.Z, qubit)));
    }

    /** The φ for which some Clifford rotations are e^(iφ) times others, given that they agree on |0…0⟩ up to phase. */
    public static double between(List<PauliRotation> wanted, List<PauliRotation> made, int qubits) {
        GlobalPhaseTracker residue = new GlobalPhaseTracker(qubits);
        wanted.forEach(rotation -> residue.apply(rotation.axis(), rotation.eighths() / 2));
        for (int i = made.size() - 1; i >= 0; i--) {
            residue.apply(made.get(i).axis(), -made.get(i).eighths() / 2);
        }
        return Math.rint(residue.value.arg() / (Math.PI / 4)) * Math.PI / 4;
    }

    /** The factor that an operator puts on a basis state as it moves it. */
    private static Complex factor(PauliString operator, BitSet state) {
        return PauliMatrices.powerOfI(operator.phase()
                + 2 * (int) operator.zBits().stream().filter(state::get).count());
    }

    /** A rotation is (1 + w)/2 plus (1 − w)/2 times its axis, for the phase w. */
    private void apply(PauliString axis, int quarters) {
        Complex stay = Complex.ONE.plus(PauliMatrices.powerOfI(quarters)).times(0.5);
        Complex move = Complex.ONE.minus(stay);
        BitSet partner = axis.xBits();
        partner.xor(basisState);
        Complex other = mover(axis.xBits())
                .map(stabilizer -> factor(stabilizer, basisState).times(value))
                .orElse(Complex.ZERO);
        Complex here = stay.times(value).plus(move.times(factor(axis, partner)).times(other));
        if (here.absSquared() < 0.1) {
            here = stay.times(other).plus(move.times(factor(axis, basisState)).times(value));
            basisState = partner;
        }
        value = here.times(1 / here.abs());
        stabilizers.replaceAll(stabilizer -> stabilizer.conjugatedByRotation(axis, -quarters));
    }

    /**
     * An element of the stabilizer that flips exactly these qubits. The generators are left in echelon form, so little
     * is to do next time.
     */
    private Optional<PauliString> mover(BitSet flips) {
        Map<Integer, PauliString> leads = new HashMap<>();
        for (int i = 0; i < stabilizers.size() && !flips.isEmpty(); i++) {
            PauliString reduced = reduce(stabilizers.get(i), leads);
            stabilizers.set(i, reduced);
            if (!reduced.isDiagonal()) {
                leads.put(reduced.xBits().nextSetBit(0), reduced);
            }
        }
        PauliString flip = PauliString.of(flips, new BitSet());
        return Optional.of(reduce(flip, leads))
                .filter(rest -> rest.isDiagonal())
                .map(flip::times);
    }

    private static PauliString reduce(PauliString operator, Map<Integer, PauliString> leads) {
        PauliString rest = operator;
        for (PauliString row = leads.get(rest.xBits().nextSetBit(0));
                row != null;
                row = leads.get(rest.xBits().nextSetBit(0))) {
            rest = rest.times(row);
        }
        return rest;
    }
}
