package dev.quoin.backend;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.internal.estimation.Observation;
import dev.quoin.backend.internal.estimation.ShotEstimation;
import dev.quoin.backend.internal.estimation.TermEstimation;
import dev.quoin.backend.internal.reduction.CombinedPlan;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.Schedule;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.internal.device.DeviceFit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a user's request into those that a simulator plans: with the noise written in, the qubits in the user's order,
 * and observables that mean what {@link Observation} says. So no simulator has rules of its own for any of these.
 */
final class Preparation {
    private final Request request;
    private final Circuit compiled;
    /** Writes out the implied measurements. */
    private final UnaryOperator<Circuit> measuring;

    private final Function<Request, Simulator.Plan> simulator;
    /** The warnings that hold for every circuit that has been given noise so far. */
    private @Nullable List<String> warnings;

    private Preparation(
            Request request,
            Circuit compiled,
            UnaryOperator<Circuit> measuring,
            Function<Request, Simulator.Plan> simulator) {
        this.request = request;
        this.measuring = measuring;
        this.compiled = compiled;
        this.simulator = simulator;
    }

    /** The plan for a request that has no compiler. */
    static Simulator.Plan plan(Request request, Function<Request, Simulator.Plan> simulator) {
        return new Preparation(request, request.circuit(), Circuit::measured, simulator).planAndWarn();
    }

    /** The plan for a request whose circuit has been compiled. */
    static Simulator.Plan plan(Request request, Compilation compilation, Function<Request, Simulator.Plan> simulator) {
        compilation.warnings().forEach(request.warnings());
        // Only amplitudes show the global phase, and it can take long to find.
        Circuit circuit = request.wants(Request.Output.AMPLITUDES)
                ? compilation.circuit().toBuilder()
                        .globalPhase(compilation.globalPhase())
                        .build()
                : compilation.circuit();
        requireSameState(request, circuit);
        return new Preparation(
                        request,
                        Schedule.delaysInSeconds(circuit, compilation.target().dt()),
                        given -> DeviceFit.measured(given, compilation.target()),
                        simulator)
                .planAndWarn();
    }

    /**
     * The real encoding keeps the imaginary unit on a qubit of its own, where a product with an odd number of Y cannot
     * see it.
     */
    private static void requireSameState(Request request, Circuit compiled) {
        boolean imaginary = request.observables().stream()
                .flatMap(sum -> sum.terms().stream())
                .anyMatch(term -> Collections.frequency(term.factors().values(), PauliSum.Pauli.Y) % 2 == 1);
        Predicate<Circuit> encoded = circuit -> circuit.quantumRegisters().stream()
                .anyMatch(register -> register.name().startsWith("imaginary"));
        if (imaginary
                && encoded.test(compiled)
                && compiled.qubits() > request.circuit().qubits()) {
            throw new UnsupportedRequestException(
                    "the circuit was compiled to real gates, which leaves no value for a product with an odd number of Y; change the basis in the circuit, and observe Z");
        }
    }

    /** Whether the observables are just their values on the state of the circuit as it stands. */
    static boolean isIdeal(Request request) {
        return request.noise().isEmpty()
                && !request.estimatesFromShots()
                && !request.isObserved()
                && request.circuit().operations().stream().noneMatch(Operation.ReadoutError.class::isInstance);
    }

    /** For a gradient: the request with its noise written in, so that sub-circuits and modifiers can then be expanded. */
    static Request withNoiseWritten(Request request) {
        return request.noise().isEmpty() || request.compiler().isPresent()
                ? request
                : request.observedIn(
                        request.noise().applyTo(Observation.circuit(request, request.circuit()), warning -> {}));
    }

    private Simulator.Plan planAndWarn() {
        Simulator.Plan plan = choosePlan();
        Objects.requireNonNullElse(warnings, List.<String>of()).forEach(request.warnings());
        return plan;
    }

    private Simulator.Plan choosePlan() {
        if (request.observables().isEmpty()
                || (isIdeal(request) && request.compiler().isEmpty())) {
            return simulator.apply(request.prepared(noisy(measuring.apply(compiled)), request.observables()));
        }
        Observation observation =
                new Observation(noisy(request.isObserved() ? compiled : Observation.circuit(request, compiled)));
        boolean sampled =
                request.estimatesFromShots() && request.observables().stream().anyMatch(sum -> sum.qubits() > 0);
        Optional<List<PauliSum>> exact = sampled ? Optional.empty() : observation.withReadout(request.observables());
        if (!request.wantsOutcomes()) {
            return values(observation, exact);
        }
        Circuit measured = noisy(measuring.apply(compiled));
        return exact.isPresent() && observation.isStateOf(measured)
                ? simulator.apply(request.prepared(measured, exact.get()))
                : CombinedPlan.of(simulator.apply(request.prepared(measured, List.of())), values(observation, exact));
    }

    private Simulator.Plan values(Observation observation, Optional<List<PauliSum>> exact) {
        if (exact.isPresent()) {
            return onState(observation, exact.get());
        }
        try {
            return new ShotEstimation(request, observation, request::sampling, simulator);
        } catch (UnsupportedRequestException e) {
            return new TermEstimation(
                    request,
                    onState(
                            observation,
                            observation
                                    .withReadout(TermEstimation.products(request))
                                    .orElseThrow(() -> e)));
        }
    }

    /** The shots stay in the request, as the number of trajectories to take if the exact value is out of reach. */
    private Simulator.Plan onState(Observation observation, List<PauliSum> sums) {
        return simulator.apply(request.valuesOnly().prepared(observation.state(), sums));
    }

    private Circuit noisy(Circuit circuit) {
        List<String> found = new ArrayList<>();
        Circuit noisy = request.noise().applyTo(circuit, found::add);
        if (warnings == null) {
            warnings = found;
        } else {
            // A rule has matched if it did in either circuit. A warning names its rule before the first semicolon.
            Set<String> rules =
                    found.stream().map(warning -> warning.split(";", 2)[0]).collect(Collectors.toSet());
            warnings.removeIf(warning -> !rules.contains(warning.split(";", 2)[0]));
        }
        return inUsersOrder(noisy.inline());
    }

    /** Renumbers a compiled circuit so that the user's qubits end where observables and amplitudes expect them. */
    private static Circuit inUsersOrder(Circuit circuit) {
        if (circuit.layout().isEmpty()) {
            return circuit;
        }
        List<Integer> ends = circuit.layout().get().last();
        Map<Integer, Integer> places = new HashMap<>();
        IntStream.concat(ends.stream().mapToInt(qubit -> qubit), IntStream.range(0, circuit.qubits()))
                .forEach(qubit -> places.putIfAbsent(qubit, places.size()));
        return circuit
                .withOperations(circuit.operations().stream()
                        .map(operation -> operation.mapQubits(qubit -> requireNonNull(places.get(qubit))))
                        .toList())
                .toBuilder()
                .layout(Layout.identity(ends.size()))
                .build();
    }
}
