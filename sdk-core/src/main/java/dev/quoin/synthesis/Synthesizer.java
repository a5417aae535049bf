package dev.quoin.synthesis;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.QuoinException;
import java.util.List;
import java.util.Optional;

/** Approximates one-qubit gates by words over a finite basis. An instance is deterministic and thread-safe. */
public interface Synthesizer {
    /**
     * A word within {@code epsilon} of a constant one-qubit gate, in the operator norm at the best global phase.
     *
     * @throws QuoinException if no such word is found
     */
    Approximation approximate(Gate gate, double epsilon);

    /** A word that equals the gate up to phase and the rounding of doubles, if one is known. Its error is 0. */
    Optional<Approximation> exact(Gate gate);

    /** A word equal up to phase to {@code word}, which is over this basis, and no more costly. */
    List<Gate> simplify(List<Gate> word);

    /** What a word costs. By default, its length. */
    default int cost(List<Gate> word) {
        return word.size();
    }

    /** How fast the cost of a gate's word grows as epsilon shrinks, in any unit. The compiler shares out epsilon by it. */
    default double difficulty(Gate gate) {
        return 1;
    }
}
