package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Layout;
import dev.quoin.compile.internal.device.DeviceFit;
import dev.quoin.compile.internal.device.Timing;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/** A compiled circuit, and what it cost to get there. Immutable. */
public final class Compilation implements Serializable {
    private static final long serialVersionUID = 1;
    /**
     * A gate that was approximated.
     *
     * @param gate the gate, after any merging
     * @param uses how many times its word was written
     * @param tCount the T-count of that word
     * @param error the word's distance from the gate
     */
    public record Rotation(Gate gate, int uses, int tCount, double error) implements Serializable {}

    private final Circuit circuit;
    private final Target target;
    private final List<Rotation> rotations;
    private final double errorBound;
    private final List<String> warnings;
    private final Duration elapsed;
    private Expr globalPhase;
    /** The parts of the global phase that have not been worked out yet. */
    private List<DoubleSupplier> laterPhases;

    Compilation(Circuit circuit, PassContext context, Expr globalPhase, Duration elapsed) {
        this.circuit = circuit;
        this.globalPhase = globalPhase;
        this.elapsed = elapsed;
        target = context.target();
        rotations = context.rotations();
        errorBound = context.error();
        warnings = context.warnings();
        laterPhases = context.phases();
    }

    /** The compiled circuit. It writes the same classical bits as the original. */
    public Circuit circuit() {
        return circuit;
    }

    /**
     * A bound on the distance of the whole circuit from the original, in the operator norm at the best global phase:
     * the sum of the errors measured on each emitted word, and of the rotations that were rounded. It is 0 if nothing
     * was approximated; the rounding of doubles in exact steps, at most about 1e-14 for each gate, is not counted.
     */
    public double errorBound() {
        return errorBound;
    }

    /**
     * The original is e^(i·globalPhase) times the compiled circuit. It matters only to someone who controls the result,
     * and it is better to add controls before compiling.
     */
    public synchronized Expr globalPhase() {
        for (DoubleSupplier angle : laterPhases) {
            globalPhase = globalPhase.plus(Angles.tidy(Angles.wrap(angle.getAsDouble())));
        }
        laterPhases = List.of();
        return globalPhase;
    }

    /** The compiled circuit as it runs, with any implied measurements written out for the qubits that are on the device. */
    public Circuit measured() {
        return DeviceFit.measured(circuit, target);
    }

    /**
     * How many seconds one shot takes up to the end of its final measurements, if the target gives its gates' durations. A
     * condition counts as its longer body, and a loop as one round.
     */
    public OptionalDouble duration() {
        return Timing.duration(measured(), target);
    }

    /**
     * A rough chance that a shot meets no error, if the target has a calibration: the product of the fidelities of its gates,
     * its readouts and its waits. Crosstalk is not counted, so it is optimistic.
     */
    public OptionalDouble estimatedSuccess() {
        return Timing.success(measured(), target);
    }

    /** What the user should know, such as that the circuit uses a qubit which is marked as dead. */
    public List<String> warnings() {
        return warnings;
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

    private void writeObject(ObjectOutputStream out) throws IOException {
        // The parts that are still to be worked out cannot be written.
        globalPhase();
        out.defaultWriteObject();
    }
}
