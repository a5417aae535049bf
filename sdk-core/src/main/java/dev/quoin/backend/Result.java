package dev.quoin.backend;

import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.compile.Compilation;
import dev.quoin.internal.util.Multinomial;
import dev.quoin.noise.DensityMatrix;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a job gave. Immutable. Asking for something that the request did not is an {@link IllegalStateException}. */
public final class Result {

    private final String backend;
    private final List<Register> registers;
    private final OptionalLong seed;
    private final @Nullable Counts counts;
    private final @Nullable List<String> samples;
    private final @Nullable SortedMap<String, Double> probabilities;
    private final @Nullable Amplitudes amplitudes;
    private final @Nullable DensityMatrix densityMatrix;
    private final List<Double> expectations;
    private final List<Double> standardErrors;
    private final List<Objective.Estimate> raw;
    private final @Nullable SortedMap<String, Double> quasiProbabilities;
    private final @Nullable Compilation compilation;
    private final Duration elapsed;
    private final boolean fromProbabilities;
    private final OptionalDouble discardedWeight;
    private final boolean approximate;
    private final boolean placeholder;

    private Result(Builder builder) {
        backend = builder.backend;

        registers = builder.registers;
        seed = builder.seed;
        counts = builder.counts;
        samples = builder.samples;
        probabilities = builder.probabilities;
        amplitudes = builder.amplitudes;
        densityMatrix = builder.densityMatrix;
        expectations = builder.expectations;
        standardErrors = builder.standardErrors;
        raw = builder.raw;
        quasiProbabilities = builder.quasiProbabilities;
        compilation = builder.compilation;
        elapsed = builder.elapsed;
        fromProbabilities = builder.fromProbabilities;
        discardedWeight = builder.discardedWeight;
        approximate = builder.approximate;
        placeholder = builder.placeholder;
    }

    private Result(Result other, String backend) {
        this.backend = backend;
        registers = other.registers;
        seed = other.seed;
        counts = other.counts;
        samples = other.samples;
        probabilities = other.probabilities;
        amplitudes = other.amplitudes;
        densityMatrix = other.densityMatrix;
        expectations = other.expectations;
        standardErrors = other.standardErrors;
        raw = other.raw;
        quasiProbabilities = other.quasiProbabilities;
        compilation = other.compilation;
        elapsed = other.elapsed;
        fromProbabilities = other.fromProbabilities;
        discardedWeight = other.discardedWeight;
        approximate = other.approximate;
        placeholder = other.placeholder;
    }

    /** For a backend that wraps another: the same result under its own id. */
    public Result withBackend(String id) {
        return new Result(this, id);
    }

    /** For a backend: starts the result of a circuit with these classical registers. Scratch registers are left out. */
    public static Builder builder(String backend, List<Register> registers) {
        return new Builder(backend, OutcomeKeys.registers(registers));
    }

    /** The id of the backend that ran it; never {@code auto}. If several shared the work, their ids are joined by {@code +}. */
    public String backend() {
        return backend;
    }

    /** The registers that make up a key. The first is rightmost. */
    public List<Register> registers() {
        return registers;
    }

    /** The seed that repeats this result, if a simulator gave it. */
    public OptionalLong seed() {
        return seed;
    }

    /** Whether it holds an output. */
    public boolean has(Request.Output output) {
        return switch (output) {
            case SAMPLES -> samples != null;
            case PROBABILITIES -> probabilities != null;
            case AMPLITUDES -> amplitudes != null;
            case DENSITY_MATRIX -> densityMatrix != null;
        };
    }

    /** The number of shots taken. */
    public long shots() {
        return counts == null ? 0 : counts.shots();
    }

    /** How often each outcome came up. */
    public Counts counts() {
        return asked(counts, "counts", "shots(n)");
    }

    /**
     * Whether the provider gave {@link #probabilities} in place of shots. The counts are then drawn from them with the
     * {@link #seed}, unless they were the frequencies of real shots.
     */
    public boolean isFromProbabilities() {
        return fromProbabilities;
    }

    /** Each shot's outcome. A provider that reports only totals gives none. */
    public List<String> samples() {
        return asked(samples, "samples", "samples()");
    }

    /** The probability of each outcome, in order of key. Those that are zero but for rounding are left out. */
    public SortedMap<String, Double> probabilities() {
        return asked(probabilities, "probabilities", "probabilities()");
    }

    /** The state before the final measurements. */
    public Amplitudes amplitudes() {
        return asked(amplitudes, "amplitudes", "amplitudes()");
    }

    /** The mixed state before the final measurements. */
    public DensityMatrix densityMatrix() {
        return asked(densityMatrix, "density matrix", "densityMatrix()");
    }

    /** The expectation value of each observable, in the request's order. */
    public List<Double> expectations() {
        return expectations;
    }

    /** The expectation value of the first observable. */
    public double expectation() {
        return asked(expectations.isEmpty() ? null : expectations.get(0), "expectation value", "observable(sum)");
    }

    /** The standard error of each expectation value: above zero if it was estimated from samples, and otherwise zero. */
    public List<Double> standardErrors() {
        return standardErrors;
    }

    /** If the expectation values were mitigated, what the same device gave for each without that; otherwise none. */
    public List<Objective.Estimate> rawExpectations() {
        return raw;
    }

    /** The distribution of the counts with readout errors undone, if that was asked for. It sums to 1, but can be negative. */
    public Optional<SortedMap<String, Double>> quasiProbabilities() {
        return Optional.ofNullable(quasiProbabilities);
    }

    /** The standard error of the first expectation value. */
    public double standardError() {
        return asked(standardErrors.isEmpty() ? null : standardErrors.get(0), "expectation value", "observable(sum)");
    }

    /**
     * What a simulator that truncates has dropped. For a matrix product state it is the sum of the squared Schmidt
     * coefficients, and errors can reach about its square root. For Pauli propagation it is the sum of the coefficients'
     * sizes, which bounds the error, though loosely.
     */
    public OptionalDouble discardedWeight() {
        return discardedWeight;
    }

    /** Whether more than rounding errors were dropped, as a tolerance or a backend's settings allowed. */
    public boolean isApproximate() {
        return approximate;
    }

    /** Whether the shots are random bits, which a mock was told to give for a job that is too hard to simulate. */
    public boolean isPlaceholder() {
        return placeholder;
    }

    /** How the circuit was compiled, if it was. */
    public Optional<Compilation> compilation() {
        return Optional.ofNullable(compilation);
    }

    /** How long the run took, without compiling. */
    public Duration elapsed() {
        return elapsed;
    }

    private static <T> T asked(@Nullable T value, String what, String setting) {
        if (value == null) {
            throw new IllegalStateException(
                    "this result has no " + what + "; ask a backend that gives them with Request." + setting);
        }
        return value;
    }

    @Override
    public String toString() {
        return "Result[backend=" + backend + (counts == null ? "" : ", counts=" + counts)
                + (probabilities == null ? "" : ", probabilities=" + probabilities)
                + (expectations.isEmpty()
                        ? ""
                        : ", expectations=" + expectations + ", standardErrors=" + standardErrors)
                + "]";
    }

    /** For backends: collects the parts of a {@link Result}. */
    public static final class Builder {
        private String backend;
        private final List<Register> registers;
        private OptionalDouble discardedWeight = OptionalDouble.empty();
        private boolean approximate;
        private boolean placeholder;
        private OptionalLong seed = OptionalLong.empty();
        private @Nullable Counts counts;
        private @Nullable List<String> samples;
        private @Nullable SortedMap<String, Double> probabilities;
        private @Nullable Amplitudes amplitudes;
        private @Nullable DensityMatrix densityMatrix;
        private List<Double> expectations = List.of();
        private List<Double> standardErrors = List.of();
        private List<Objective.Estimate> raw = List.of();
        private @Nullable SortedMap<String, Double> quasiProbabilities;
        private @Nullable Compilation compilation;
        private Duration elapsed = Duration.ZERO;
        private boolean fromProbabilities;

        private final int[] keyBits;

        private Builder(String backend, List<Register> registers) {
            keyBits = OutcomeKeys.bits(registers).stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            this.backend = backend;
            this.registers = registers;
        }

        /** The outcome key for the circuit's classical bits. */
        public String key(BitSet bits) {
            return OutcomeKeys.key(keyBits.length, bit -> bits.get(keyBits[bit]));
        }

        /** Sets the seed. */
        public Builder seed(long value) {
            seed = OptionalLong.of(value);
            return this;
        }

        /** Sets the counts. */
        public Builder counts(Map<String, Long> values) {
            counts = new Counts(registers, values);
            return this;
        }

        /** Sets each shot's outcome, and with them the counts. */
        public Builder samples(List<String> values) {
            samples = List.copyOf(values);
            return counts(values.stream().collect(Collectors.groupingBy(key -> key, Collectors.counting())));
        }

        /** Sets the probabilities. */
        public Builder probabilities(Map<String, Double> values) {
            probabilities = Collections.unmodifiableSortedMap(new TreeMap<>(values));
            return this;
        }

        /**
         * Sets probabilities that a provider gave in place of shots, and draws that many shots from them. The draw uses the
         * {@link #seed} set so far, or 0.
         */
        public Builder fromProbabilities(Map<String, Double> values, long shots) {
            fromProbabilities = true;
            return probabilities(values)
                    .counts(Multinomial.counts(values, shots, new SplittableRandom(seed.orElse(0))));
        }

        /** Sets the state. */
        public Builder amplitudes(Amplitudes state) {
            amplitudes = state;
            return this;
        }

        /** Sets the mixed state. */
        public Builder densityMatrix(DensityMatrix state) {
            densityMatrix = state;
            return this;
        }

        /** Sets expectation values that are exact. */
        public Builder expectations(List<Double> values) {
            return expectations(values, Collections.nCopies(values.size(), 0.0));
        }

        /** Sets the expectation values, and the standard error of each. */
        public Builder expectations(List<Double> values, List<Double> errors) {
            if (errors.size() != values.size() || !errors.stream().allMatch(error -> error >= 0)) {
                throw new IllegalArgumentException(
                        "give a standard error of 0 or more for each of " + values + ", not " + errors);
            }
            expectations = List.copyOf(values);
            standardErrors = List.copyOf(errors);
            return this;
        }

        /** Sets the expectation values as they were without mitigation. */
        public Builder rawExpectations(List<Objective.Estimate> values) {
            raw = List.copyOf(values);
            return this;
        }

        /** Sets the distribution with readout errors undone. */
        public Builder quasiProbabilities(Map<String, Double> values) {
            quasiProbabilities = Collections.unmodifiableSortedMap(new TreeMap<>(values));
            return this;
        }

        /** Adds to the weight that truncation has dropped. */
        public Builder discarded(double weight) {
            discardedWeight = OptionalDouble.of(discardedWeight.orElse(0) + weight);
            return this;
        }

        /** Marks the result as approximate. */
        public Builder approximate() {
            approximate = true;
            return this;
        }

        /** Marks the shots as random bits that nothing has simulated. */
        public Builder placeholder() {
            placeholder = true;
            return this;
        }

        /** For a result that is put together from others: takes on one's backend, what it discarded, and its marks. */
        public Builder including(Result part) {
            backend = Stream.of(backend, part.backend)
                    .flatMap(ids -> Arrays.stream(ids.split("\\+", -1)))
                    .distinct()
                    .collect(Collectors.joining("+"));
            part.discardedWeight.ifPresent(this::discarded);
            approximate |= part.approximate;
            placeholder |= part.placeholder;
            return this;
        }

        /** Sets how the circuit was compiled. */
        public Builder compilation(Compilation value) {
            compilation = value;
            return this;
        }

        /** Sets how long the run took. */
        public Builder elapsed(Duration value) {
            elapsed = value;
            return this;
        }

        /** The result. */
        public Result build() {
            return new Result(this);
        }
    }
}
