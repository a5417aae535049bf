package dev.quoin.compile;

import dev.quoin.circuit.QuoinException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;

/** What the passes of one compilation share: the settings, and the error spent so far. */
public final class PassContext {
    private final Target target;
    private final double epsilon;
    private final int optimization;
    private final DoubleConsumer progress;
    private final List<Compilation.Rotation> rotations = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<DoubleSupplier> phases = new ArrayList<>();
    private Optional<List<Integer>> initialLayout = Optional.empty();
    private Set<Integer> avoided = Set.of();
    private long seed;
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

    /** The physical qubit that each of the circuit's is to start on, if the user said. */
    public Optional<List<Integer>> initialLayout() {
        return initialLayout;
    }

    /** The physical qubits that nothing may act on. */
    public Set<Integer> avoidedQubits() {
        return avoided;
    }

    /** The seed for any random choices. */
    public long seed() {
        return seed;
    }

    /** Adds to the {@linkplain Compilation#warnings warnings}. */
    public void warn(String message) {
        warnings.add(message);
    }

    /** Adds to the {@linkplain Compilation#globalPhase global phase} an angle that is worked out only if someone asks. */
    public void addGlobalPhase(DoubleSupplier angle) {
        phases.add(angle);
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

    PassContext placing(Optional<List<Integer>> layout, Set<Integer> avoidedQubits, long randomSeed) {
        initialLayout = layout;
        avoided = avoidedQubits;
        seed = randomSeed;
        return this;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    List<DoubleSupplier> phases() {
        return List.copyOf(phases);
    }
}
