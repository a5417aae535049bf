package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Layout;
import java.time.Duration;
import java.util.List;

/** A compiled circuit, and what it cost to get there. Immutable. */
public final class Compilation {
    /**
     * A gate that was approximated.
     *
     * @param gate the gate, after any merging
     * @param uses how many times its word was written
     * @param tCount the T-count of that word
     * @param error the word's distance from the gate
     */
    public record Rotation(Gate gate, int uses, int tCount, double error) {}

    private final Circuit circuit;
    private final Target target;
    private final List<Rotation> rotations;
    private final double errorBound;
    private final Expr globalPhase;
    private final Duration elapsed;

    Compilation(
            Circuit circuit,
            Target target,
            double errorBound,
            List<Rotation> rotations,
            Expr globalPhase,
            Duration elapsed) {
        this.target = target;
        this.rotations = rotations;
        this.circuit = circuit;
        this.errorBound = errorBound;
        this.globalPhase = globalPhase;
        this.elapsed = elapsed;
    }

    /** The compiled circuit. It writes the same classical bits as the original. */
    public Circuit circuit() {
        return circuit;
    }

    /**
     * A bound on the distance of the whole circuit from the original, in the operator norm at the best global phase: the
     * sum of the errors measured on each emitted word. It is 0 if nothing was approximated; the rounding of doubles in
     * exact steps, at most about 1e-14 for each gate, is not counted.
     */
    public double errorBound() {
        return errorBound;
    }

    /**
     * The original is e^(i·globalPhase) times the compiled circuit. It matters only to someone who controls the result,
     * and it is better to add controls before compiling.
     */
    public Expr globalPhase() {
        return globalPhase;
    }

    /** Each different gate that was approximated, in order of first use. */
    public List<Rotation> rotations() {
        return rotations;
    }

    /** Where the original's qubits start and end in the compiled circuit. */
    public Layout layout() {
        return circuit.layout().orElseGet(() -> Layout.identity(circuit.qubits()));
    }

    /** What it was compiled for. A {@link Basis} appears as an all-to-all target. */
    public Target target() {
        return target;
    }

    /** How long compiling took. */
    public Duration elapsed() {
        return elapsed;
    }

    @Override
    public String toString() {
        return "Compilation[gates=" + circuit.gateCounts() + ", errorBound=" + errorBound + "]";
    }
}
