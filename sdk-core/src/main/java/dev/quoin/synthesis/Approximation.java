package dev.quoin.synthesis;

import dev.quoin.circuit.Gate;
import dev.quoin.synthesis.internal.WordDistance;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.List;

/**
 * A word that stands for a gate.
 *
 * @param word basis gates, in time order
 * @param error the distance from the gate, measured on the word: the operator norm at the best global phase
 * @param phase that best phase: the gate is nearest to e^(i·phase) times the word
 */
public record Approximation(List<Gate> word, double error, double phase) {
    /** Copies the word. */
    public Approximation {
        word = List.copyOf(word);
    }

    /** A word for {@code gate} with a known error, and the phase that goes with it. */
    static Approximation of(Gate gate, List<Gate> word, double error) {
        return new Approximation(word, error, Angles.phaseBetween(gate.matrix(), WordDistance.matrix(word)));
    }
}
