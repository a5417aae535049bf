package dev.quoin.mitigation.internal.rounds;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.estimation.MeasurementBases;
import dev.quoin.backend.internal.estimation.MeasurementBases.Parity;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliOperator;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Target;
import dev.quoin.mitigation.Mitigation;
import dev.quoin.mitigation.Mitigation.Technique;
import dev.quoin.mitigation.internal.analysis.Design;
import dev.quoin.mitigation.internal.analysis.Setting;
import dev.quoin.mitigation.internal.circuits.Decoupling;
import dev.quoin.mitigation.internal.circuits.DeviceGates;
import dev.quoin.mitigation.internal.circuits.Folding;
import dev.quoin.mitigation.internal.circuits.PlacedCircuit;
import dev.quoin.mitigation.internal.circuits.Twirling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;

/** Makes the circuits of each setting for one request. All its bases share one compilation, and so one calibration. */
final class CircuitSource {
    final DeviceGates device;
    final Design design;

    private final Mitigation mitigation;
    private final List<SortedMap<Integer, PauliSum.Pauli>> bases;
    private final List<Integer> observedQubits;
    private final Optional<PlacedCircuit> observed;
    private final Optional<PlacedCircuit> counted;
    private final Folding folding;
    private final Twirling twirling;
    private final Optional<Decoupling> decoupling;

    CircuitSource(Backend backend, Request request, Goal goal) {
        mitigation = goal.mitigation();
        device = new DeviceGates(backend, request.compiler());
        MeasurementBases grouped = new MeasurementBases(
                request.observables().stream().map(CircuitSource::heaviestFirst).toList());
        bases = grouped.bases();
        observedQubits = bases.stream()
                .flatMap(basis -> basis.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        observed = bases.isEmpty()
                ? Optional.empty()
                : Optional.of(PlacedCircuit.observing(request.circuit(), observedQubits, device));
        counted = request.shots() == 0
                ? Optional.empty()
                : Optional.of(PlacedCircuit.counting(request.circuit(), device));
        folding = new Folding(observed.map(PlacedCircuit::body).orElse(List.of()));
        twirling = new Twirling(request.warnings());
        boolean takesDelays = device.target().supports(Target.Feature.DELAY);
        decoupling =
                mitigation.uses(Technique.DD) && takesDelays ? Optional.of(new Decoupling(device)) : Optional.empty();
        design = new Design(
                observedQubits.size(),
                grouped.observables().stream()
                        .map(terms -> terms.stream().map(this::onObservedQubits).toList())
                        .toList(),
                factors(),
                mitigation.extrapolators(),
                counted.map(PlacedCircuit::columns).orElse(List.of()),
                goal.precision().orElse(Double.POSITIVE_INFINITY));
        compilation().ifPresent(compiled -> compiled.warnings().forEach(request.warnings()));
        if (mitigation.uses(Technique.DD) && !takesDelays) {
            request.warnings().accept(device.target().name() + " takes no delays, so there is no dynamical decoupling");
        }
    }

    /** Grouping in this order keeps large terms together, which lowers the variance (Crawford et al., Quantum 5, 385, 2021). */
    private static PauliSum heaviestFirst(PauliSum sum) {
        return new PauliSum(PauliOperator.of(sum).toSum().terms().stream()
                .sorted(Comparator.comparingDouble(term -> -Math.abs(term.coefficient())))
                .toList());
    }

    private Parity onObservedQubits(Parity term) {
        List<Integer> qubits = term.basis() < 0
                ? List.of()
                : List.copyOf(bases.get(term.basis()).keySet());
        return new Parity(
                term.coefficient(),
                term.basis(),
                term.bits().stream()
                        .map(bit -> Collections.binarySearch(observedQubits, qubits.get(bit)))
                        .toList());
    }

    private List<Double> factors() {
        if (!mitigation.uses(Technique.ZNE) || observed.isEmpty()) {
            return List.of(1.0);
        }
        List<Double> reached =
                mitigation.noiseFactors().stream().map(folding::reached).toList();
        if (Set.copyOf(reached).size() < reached.size()) {
            throw new UnsupportedRequestException("the circuit has too few gates for the noise factors "
                    + mitigation.noiseFactors() + ", which come out as " + reached + "; use odd whole numbers");
        }
        return reached;
    }

    Optional<Compilation> compilation() {
        return counted.or(() -> observed).flatMap(PlacedCircuit::compilation);
    }

    /** Whether the circuits of a setting differ, so that several are needed. */
    boolean isRandom(Setting setting) {
        return switch (setting.role()) {
            case SIGNAL ->
                mitigation.uses(Technique.TWIRL)
                        || mitigation.uses(Technique.READOUT)
                        || !folding.isEven(design.factors().get(setting.level()));
            case COUNTS -> mitigation.uses(Technique.TWIRL);
            case CALIBRATION, COUNTS_CALIBRATION -> true;
            case RAW -> false;
        };
    }

    /** How many qubits a setting's circuits flip at random before measuring them. */
    int flippedQubits(Setting setting) {
        return switch (setting.role()) {
            case SIGNAL, CALIBRATION -> mitigation.uses(Technique.READOUT) ? observedQubits.size() : 0;
            case COUNTS_CALIBRATION -> counted.orElseThrow().measuredQubits().size();
            case COUNTS, RAW -> 0;
        };
    }

    /** One circuit of a setting, in the device's gates. */
    Circuit circuit(Setting setting, BitSet flips, SplittableRandom random) {
        return switch (setting.role()) {
            case SIGNAL ->
                decoupled(inBasis(
                        twirled(folding.fold(design.factors().get(setting.level()), random), random),
                        setting.basis(),
                        flips));
            case RAW -> inBasis(observed.orElseThrow().body(), setting.basis(), flips);
            case COUNTS ->
                decoupled(device.translate(
                        counted.orElseThrow().with(twirled(counted.orElseThrow().body(), random))));
            case CALIBRATION -> device.translate(observed.orElseThrow().calibration(flips));
            case COUNTS_CALIBRATION -> device.translate(counted.orElseThrow().calibration(flips));
        };
    }

    private Circuit inBasis(List<Operation> body, int basis, BitSet flips) {
        PlacedCircuit placed = observed.orElseThrow();
        List<Integer> wires = placed.measuredQubits();
        List<Operation> operations = new ArrayList<>(body);
        bases.get(basis)
                .forEach((qubit, pauli) -> operations.addAll(MeasurementBases.basisChange(
                        pauli, wires.get(Collections.binarySearch(observedQubits, qubit)))));
        operations.addAll(placed.flips(flips));
        return device.translate(placed.with(operations));
    }

    private List<Operation> twirled(List<Operation> body, SplittableRandom random) {
        return mitigation.uses(Technique.TWIRL) ? twirling.twirl(body, random) : body;
    }

    private Circuit decoupled(Circuit translated) {
        return decoupling.map(pulses -> pulses.decouple(translated)).orElse(translated);
    }
}
