package dev.quoin.backend;

import dev.quoin.backend.internal.estimation.SampleMean;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Compiler;
import dev.quoin.internal.util.Warnings;
import dev.quoin.noise.NoiseModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit and what is wanted from running it. Immutable; each setting returns a new request.
 *
 * <pre>{@code
 * Request sampled = Request.of(circuit).shots(1000).seed(7);
 * Request exact = Request.of(circuit).probabilities().observable(PauliSum.parse("Z0 Z1"));
 * }</pre>
 */
public final class Request {
    private static final long DEFAULT_SHOTS = SampleMean.DEFAULT_SHOTS;
    private static final long MAX_SHOTS = 10_000_000_000L;

    /** What a result can hold besides counts and expectation values. */
    public enum Output {
        /** Each shot's outcome, in order. */
        SAMPLES,
        /** The exact probability of each outcome. */
        PROBABILITIES,
        /** The state before the final measurements. */
        AMPLITUDES,
        /** The mixed state before the final measurements. */
        DENSITY_MATRIX
    }

    /** How a dense simulator stores amplitudes. */
    public enum Precision {
        /** About 7 digits, in half the memory and at up to twice the speed. */
        SINGLE,
        /** About 16 digits. */
        DOUBLE
    }

    private Circuit circuit;
    private Precision precision = Precision.DOUBLE;
    private long shots = -1;
    private OptionalLong seed = OptionalLong.empty();
    private Set<Output> outputs = Set.of();
    private int top = Integer.MAX_VALUE;
    private List<PauliSum> observables = List.of();
    private @Nullable Compiler compiler;
    private @Nullable Note note;
    private NoiseModel noise = NoiseModel.NONE;
    private int threads = Runtime.getRuntime().availableProcessors();

    private OptionalDouble tolerance = OptionalDouble.empty();
    private boolean estimatesFromShots;
    private boolean observed;
    private Consumer<String> warnings =
            warning -> System.getLogger("dev.quoin.backend").log(System.Logger.Level.WARNING, warning);

    private Request(Circuit circuit) {
        this.circuit = circuit;
    }

    private Request with(Consumer<Request> change) {
        Request copy = new Request(circuit);
        copy.shots = shots;
        copy.seed = seed;
        copy.outputs = outputs;
        copy.top = top;
        copy.observables = observables;
        copy.compiler = compiler;
        copy.note = note;
        copy.noise = noise;
        copy.precision = precision;
        copy.threads = threads;
        copy.tolerance = tolerance;
        copy.estimatesFromShots = estimatesFromShots;
        copy.observed = observed;
        copy.warnings = warnings;
        change.accept(copy);
        return copy;
    }

    /** A request for a circuit. Unless told otherwise it takes 1024 shots, or none if something exact is asked for. */
    public static Request of(Circuit circuit) {
        return new Request(circuit);
    }

    /** The circuit. */
    public Circuit circuit() {
        return circuit;
    }

    Request withCircuit(Circuit replacement) {
        return with(copy -> copy.circuit = replacement);
    }

    /** The request for its observables alone, on a circuit from {@code Observation#circuit}, which has its noise already. */
    Request observedIn(Circuit observation) {
        return with(copy -> {
            copy.circuit = observation;
            copy.noise = NoiseModel.NONE;
            copy.outputs = Set.of();
            copy.observed = true;
        });
    }

    boolean isObserved() {
        return observed;
    }

    /** What a simulator's plan is given: the noise is in the circuit, and the observables are read off the state. */
    Request prepared(Circuit noisy, List<PauliSum> exact) {
        long resolved = shots();
        return with(copy -> {
            copy.circuit = noisy;
            copy.noise = NoiseModel.NONE;
            copy.observables = exact;
            copy.shots = resolved;
            copy.estimatesFromShots = false;
        });
    }

    /** The request for its expectation values alone. Its shots stay, as the number of trajectories to take if need be. */
    Request valuesOnly() {
        return with(copy -> {
            copy.outputs = Set.of();
            copy.observed = true;
        });
    }

    /** The prepared request for the counts of another circuit. */
    Request sampling(Circuit noisy) {
        return prepared(noisy, List.of()).with(copy -> {
            copy.outputs = Set.of();
            copy.observed = false;
        });
    }

    /**
     * For a backend: whether it asks for anything but expectation values. If not, its {@link #shots} say only how many
     * samples to take of a value that cannot be had exactly.
     */
    public boolean wantsOutcomes() {
        return !observed && (shots() > 0 || !outputs.isEmpty());
    }

    Request advanceSeed(long steps) {
        return seed.isPresent() ? seed(seed.getAsLong() + steps) : this;
    }

    /** For a request that is run many times: each different warning is passed on once. */
    Request warningOnce() {
        return warnings(Warnings.once(warnings));
    }

    void requireOneObservable() {
        if (observables.size() != 1) {
            throw new IllegalArgumentException(
                    "an objective needs one observable, but the request has " + observables.size());
        }
    }

    /** Gives values to the circuit's parameters. */
    public Request bind(Map<String, Double> values) {
        return withCircuit(circuit.bind(values));
    }

    /**
     * For a backend: checks that every parameter has a value.
     *
     * @throws UnsupportedRequestException if one has none
     */
    public void requireBound() {
        if (!circuit.parameters().isEmpty()) {
            throw new UnsupportedRequestException("no value was given for " + String.join(", ", circuit.parameters())
                    + "; bind the circuit's parameters, or pass --param name=value");
        }
    }

    /** Sets the number of shots. */
    public Request shots(long count) {
        if (count < 0 || count > MAX_SHOTS) {
            throw new IllegalArgumentException("shots must be from 0 to " + MAX_SHOTS + ", but got " + count);
        }
        return with(copy -> copy.shots = count);
    }

    /** The number of shots. */
    public long shots() {
        boolean exact = wants(Output.PROBABILITIES)
                || wants(Output.AMPLITUDES)
                || wants(Output.DENSITY_MATRIX)
                || !observables.isEmpty();
        return shots >= 0 ? shots : exact && !wants(Output.SAMPLES) ? 0 : DEFAULT_SHOTS;
    }

    /** Sets the seed. A simulator then gives the same result each time, on any number of threads. */
    public Request seed(long value) {
        return with(copy -> copy.seed = OptionalLong.of(value));
    }

    /** The seed, if one was set. */
    public OptionalLong seed() {
        return seed;
    }

    /** Asks for each shot's outcome as well as the counts. */
    public Request samples() {
        return add(Output.SAMPLES);
    }

    /** Asks for the exact probability of each outcome. */
    public Request probabilities() {
        return add(Output.PROBABILITIES);
    }

    /** Asks for the exact probabilities of the {@code top} likeliest outcomes only. */
    public Request probabilities(int top) {
        if (top < 1) {
            throw new IllegalArgumentException("the number of outcomes to keep must be at least 1, but is " + top);
        }
        return probabilities().with(copy -> copy.top = top);
    }

    /** The most outcomes whose probabilities are wanted. */
    public int top() {
        return top;
    }

    /** Asks for the state before the final measurements. */
    public Request amplitudes() {
        return add(Output.AMPLITUDES);
    }

    /** Asks for the mixed state before the final measurements. */
    public Request densityMatrix() {
        return add(Output.DENSITY_MATRIX);
    }

    private Request add(Output output) {
        return with(copy -> copy.outputs =
                Stream.concat(outputs.stream(), Stream.of(output)).collect(Collectors.toUnmodifiableSet()));
    }

    /** Whether an output is asked for. */
    public boolean wants(Output output) {
        return outputs.contains(output);
    }

    /**
     * Asks for one more expectation value: the mean of what would be read if the final measurements were replaced by
     * measurements of the observable's Pauli operators, with any noise that measurements have. A simulator gives it exactly
     * where it can, and a device estimates it from shots; see {@link Result#standardErrors}.
     */
    public Request observable(PauliSum observable) {
        int qubits = circuit.layout().map(layout -> layout.last().size()).orElse(circuit.qubits());
        if (observable.qubits() > qubits) {
            throw new IllegalArgumentException("the observable acts on qubit " + (observable.qubits() - 1)
                    + ", but the circuit has only " + qubits + " qubit(s), numbered from 0");
        }
        return with(copy -> copy.observables =
                Stream.concat(observables.stream(), Stream.of(observable)).toList());
    }

    /**
     * Has a simulator estimate the observables as a device does, from {@link #shots} in each basis, or from 1024 if none
     * are asked for.
     */
    public Request estimateFromShots() {
        return with(copy -> copy.estimatesFromShots = true);
    }

    /** Whether {@link #estimateFromShots} was asked for. */
    public boolean estimatesFromShots() {
        return estimatesFromShots;
    }

    /** Sets what receives warnings, such as that a noise rule matches nothing, on any thread. By default they are logged. */
    public Request warnings(Consumer<String> listener) {
        return with(copy -> copy.warnings = listener);
    }

    /** What receives warnings. */
    public Consumer<String> warnings() {
        return warnings;
    }

    /** The observables, in the order given. */
    public List<PauliSum> observables() {
        return observables;
    }

    /** Has the circuit compiled before it runs. Without this a simulator runs it as written, and approximates nothing. */
    public Request compiler(Compiler compiler) {
        return with(copy -> copy.compiler = compiler);
    }

    /** The compiler, if one was set. */
    public Optional<Compiler> compiler() {
        return Optional.ofNullable(compiler);
    }

    /** Has a backend that keeps a journal record a note with the job. */
    public Request note(Note kept) {
        return with(copy -> copy.note = kept);
    }

    /** The note, if one was set. */
    public Optional<Note> note() {
        return Optional.ofNullable(note);
    }

    /** Has a simulator or a mock add this noise, after any compiling. */
    public Request noise(NoiseModel model) {
        return with(copy -> copy.noise = model);
    }

    /** The noise model; {@link NoiseModel#NONE} unless one was set. */
    public NoiseModel noise() {
        return noise;
    }

    /** Sets the precision that is enough; double by default. A backend that has no amplitudes to store is not affected. */
    public Request precision(Precision enough) {
        return with(copy -> copy.precision = enough);
    }

    /** The precision. */
    public Precision precision() {
        return precision;
    }

    /**
     * Allows a simulator to approximate, by dropping the parts of a state or an observable whose amplitude is below
     * {@code threshold}. Errors are usually of about that size, but that is no bound; see {@link Result#discardedWeight}.
     */
    public Request tolerance(double threshold) {
        if (!(threshold > 0 && threshold < 1)) {
            throw new IllegalArgumentException(
                    "a tolerance must be above 0 and below 1, such as 1e-4, but is " + threshold);
        }
        return with(copy -> copy.tolerance = OptionalDouble.of(threshold));
    }

    Request withoutTolerance() {
        return with(copy -> copy.tolerance = OptionalDouble.empty());
    }

    /** The tolerance, if one was set. Without it, {@code auto} approximates nothing. */
    public OptionalDouble tolerance() {
        return tolerance;
    }

    /** Limits the threads that a simulator uses; by default, one for each core. */
    public Request threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be at least 1, but got " + count);
        }
        return with(copy -> copy.threads = count);
    }

    /** The most threads that a simulator may use. */
    public int threads() {
        return threads;
    }

    @Override
    public String toString() {
        return "Request[shots=" + shots() + ", outputs=" + new TreeSet<>(outputs) + ", observables=" + observables
                + ", " + circuit + "]";
    }
}
