package dev.quoin.mitigation;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Which errors an {@link Estimator} mitigates, and how. Immutable; each setting returns a new one.
 *
 * <pre>{@code
 * Mitigation mitigation = Mitigation.of(Technique.READOUT, Technique.ZNE).noiseFactors(1, 2, 3);
 * }</pre>
 */
public final class Mitigation {
    private static final double HIGHEST_FACTOR = 99;

    /** No technique. */
    public static final Mitigation NONE =
            new Mitigation(Set.of(), List.of(1.0, 3.0, 5.0), List.of(Extrapolator.values()), OptionalInt.empty());

    /** Every technique. */
    public static final Mitigation ALL = of(Technique.values());

    /** A way of mitigating errors. */
    public enum Technique {
        /** Undoes readout errors: by twirling for expectation values, and on the outcomes that were seen for counts. */
        READOUT,
        /** Puts random Pauli gates around each two-qubit gate, which makes its coherent errors random. */
        TWIRL,
        /** Zero-noise extrapolation, for expectation values. */
        ZNE,
        /** Dynamical decoupling of qubits that wait, on a device that takes delays. */
        DD
    }

    private final Set<Technique> techniques;
    private final List<Double> noiseFactors;
    private final List<Extrapolator> extrapolators;
    private final OptionalInt randomizations;

    private Mitigation(
            Set<Technique> techniques,
            List<Double> noiseFactors,
            List<Extrapolator> extrapolators,
            OptionalInt randomizations) {
        this.techniques = techniques;
        this.noiseFactors = noiseFactors;
        this.extrapolators = extrapolators;
        this.randomizations = randomizations;
    }

    /** These techniques, with the default settings. */
    public static Mitigation of(Technique... techniques) {
        return new Mitigation(
                Set.copyOf(List.of(techniques)), NONE.noiseFactors, NONE.extrapolators, NONE.randomizations);
    }

    /** Whether it uses a technique. */
    public boolean uses(Technique technique) {
        return techniques.contains(technique);
    }

    /** Sets the multiples of the device's noise that extrapolation measures at; 1, 3 and 5 by default. */
    public Mitigation noiseFactors(double first, double second, double... more) {
        List<Double> factors = DoubleStream.concat(DoubleStream.of(first, second), DoubleStream.of(more))
                .boxed()
                .toList();
        if (!factors.equals(factors.stream()
                .filter(factor -> factor >= 1 && factor <= HIGHEST_FACTOR)
                .sorted()
                .distinct()
                .toList())) {
            throw new IllegalArgumentException("noise factors must rise, and be from 1 to 99, but are " + factors);
        }
        return new Mitigation(techniques, factors, extrapolators, randomizations);
    }

    /** The noise factors. */
    public List<Double> noiseFactors() {
        return noiseFactors;
    }

    /** Sets the fits that are tried, in order, until one is good; all of them by default. */
    public Mitigation extrapolators(Extrapolator first, Extrapolator... more) {
        return new Mitigation(
                techniques,
                noiseFactors,
                Stream.concat(Stream.of(first), Stream.of(more)).toList(),
                randomizations);
    }

    /** The fits that are tried. */
    public List<Extrapolator> extrapolators() {
        return extrapolators;
    }

    /** Sets how many random circuits share the shots of a basis. By default there are up to 16, of about 100 shots or more. */
    public Mitigation randomizations(int count) {
        if (count < 2) {
            throw new IllegalArgumentException("twirling needs at least 2 random circuits, but got " + count);
        }
        return new Mitigation(techniques, noiseFactors, extrapolators, OptionalInt.of(count));
    }

    /** The number of random circuits, if one was set. */
    public OptionalInt randomizations() {
        return randomizations;
    }

    @Override
    public String toString() {
        return "Mitigation" + new TreeSet<>(techniques);
    }
}
