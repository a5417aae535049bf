package dev.quoin.faulttolerance.internal;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;

import dev.quoin.circuit.QuoinException;
import dev.quoin.faulttolerance.LogicalCounts;
import dev.quoin.faulttolerance.QubitModel;
import dev.quoin.faulttolerance.ResourceEstimate;
import dev.quoin.faulttolerance.TFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Works a {@link ResourceEstimate} out (Beverland et al., arXiv:2211.07629, appendices D and E). */
public final class ResourceEstimator {
    private static final int MAX_DISTANCE = 99;

    private final QubitModel model;
    private final double share;
    private final long patches;
    private final int perRotation;
    private final long leastCycles;
    private final long tStates;

    /** Lays the algorithm out, which does not depend on the qubits. */
    public ResourceEstimator(LogicalCounts counts, QubitModel model, double errorBudget) {
        this.model = model;
        long rotations = counts.rotations();
        share = errorBudget / (rotations > 0 ? 3 : counts.tGates() > 0 || counts.toffolis() > 0 ? 2 : 1);
        patches = addExact(multiplyExact(2, counts.qubits()), (long) Math.ceil(Math.sqrt(8.0 * counts.qubits())) + 1);
        perRotation = rotations == 0
                ? 0
                : (int) Math.ceil(0.53 * (Math.log((double) rotations) - Math.log(share)) / Math.log(2) + 4.86);
        leastCycles = sum(
                counts.measurements(),
                rotations,
                counts.tGates(),
                multiplyExact(counts.toffolis(), 3),
                multiplyExact(counts.rotationDepth(), perRotation));
        tStates = sum(counts.tGates(), multiplyExact(counts.toffolis(), 4), multiplyExact(rotations, perRotation));
    }

    private static long sum(long... terms) {
        return Arrays.stream(terms).reduce(0, Math::addExact);
    }

    /** If no factory is done within the run, the run waits for the fastest, which may call for a larger distance. */
    public ResourceEstimate estimate() {
        if (leastCycles == 0) {
            throw new QuoinException("Clifford gates alone cost nothing in this model; add the circuit's measurements");
        }
        for (int distance = 1; distance <= MAX_DISTANCE; distance += 2) {
            if (protects(distance, leastCycles)) {
                Optional<ResourceEstimate> estimate = tStates == 0
                        ? Optional.of(finish(distance, leastCycles, Optional.empty()))
                        : withFactories(distance);
                if (estimate.isPresent()) {
                    return estimate.get();
                }
            }
        }
        throw new QuoinException(
                "no code up to distance " + MAX_DISTANCE
                        + ", with up to four rounds of distillation, meets this error budget; allow more error, or use better qubits");
    }

    private boolean protects(int distance, long cycles) {
        return model.logicalErrorRate(distance) <= share / ((double) patches * (double) cycles);
    }

    private Optional<ResourceEstimate> withFactories(int distance) {
        List<TFactory> designs = FactoryDesigns.reaching(share / (double) tStates, model, distance);
        long cycles = Math.max(
                leastCycles,
                designs.stream()
                        .mapToLong(design -> cyclesFor(design, distance))
                        .min()
                        .orElse(0));
        return designs.stream()
                .filter(design -> cyclesFor(design, distance) <= cycles && protects(distance, cycles))
                .min(Comparator.comparingDouble(design ->
                        (double) design.qubits() * (double) design.time().toNanos()))
                .map(design -> finish(distance, cycles, Optional.of(design)));
    }

    private long cyclesFor(TFactory design, int distance) {
        return dividedUp(design.time().toNanos(), model.cycleTime(distance).toNanos());
    }

    private static long dividedUp(long dividend, long divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }

    private ResourceEstimate finish(int distance, long cycles, Optional<TFactory> factory) {
        Duration time = model.cycleTime(distance).multipliedBy(cycles);
        long factories = factory.map(design -> dividedUp(tStates, time.dividedBy(design.time())))
                .orElse(0L);
        long qubits = addExact(
                multiplyExact(patches, model.patchQubits(distance)),
                multiplyExact(factories, factory.map(TFactory::qubits).orElse(0L)));
        return new ResourceEstimate(patches, cycles, tStates, perRotation, distance, factories, factory, qubits, time);
    }
}
