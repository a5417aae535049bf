package dev.quoin.compile;

import dev.quoin.circuit.QuoinException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/** What the passes of one compilation share: the settings, and the error spent so far. */
public final class PassContext {
    private final Target target;
    private final double epsilon;
    private final int optimization;
    private final DoubleConsumer progress;
    private final List<Compilation.Rotation> rotations = new ArrayList<>();
    private double error;

    PassContext(Target target, double epsilon, int optimization, DoubleConsumer progress) {
        this.optimization = optimization;
        this.target = target;
        this.epsilon = epsilon;
        this.progress = progress;
    }

    /** What the circuit is compiled for. A {@link Basis} appears as an all-to-all target. */
    public Target target() {
        return target;
    }

    /** The optimisation level, from 0 to 2. */
    public int optimization() {
        return optimization;
    }

    /** How much of the compilation's epsilon is not spent yet. */
    public double remainingError() {
        return epsilon - error;
    }

    /**
     * Adds to the compilation's error bound.
     *
     * @throws QuoinException if that takes it past epsilon
     */
    public void addError(double more) {
        if (!(more >= 0 && error + more <= epsilon)) {
            throw new QuoinException("the error bound would be " + (error + more) + ", which is not within epsilon "
                    + epsilon + "; allow a larger one");
        }
        error += more;
    }

    /** Reports how far a long pass has come, from 0 to 1. It may throw, to cancel the compilation. */
    public void progress(double fraction) {
        progress.accept(fraction);
    }

    double error() {
        return error;
    }

    double epsilon() {
        return epsilon;
    }

    void record(Compilation.Rotation rotation) {
        rotations.add(rotation);
    }

    List<Compilation.Rotation> rotations() {
        return List.copyOf(rotations);
    }
}
