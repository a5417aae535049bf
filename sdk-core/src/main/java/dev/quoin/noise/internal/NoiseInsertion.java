package dev.quoin.noise.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.util.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Writes one model's noise into one circuit. Every backend's noise goes through here. */
public final class NoiseInsertion {
    private final List<NoiseRule> rules;
    private final Set<String> named;
    private final GateSites gates;
    private final Set<String> seen = new TreeSet<>();
    private final Set<String> offered = new TreeSet<>();
    private final BitSet matched = new BitSet();

    /** {@code named} has the names of gates that any rule asks for. */
    public NoiseInsertion(List<NoiseRule> rules, Set<String> named) {
        this.rules = rules;
        this.named = named;
        gates = new GateSites(named, seen, site -> noise(site, new ArrayList<>()));
    }

    /** The circuit with its noise, after a warning for each rule that matched nothing. */
    public Circuit apply(Circuit given, Consumer<String> warnings) {
        Optional<DeviceNoise> device = rules.stream()
                .filter(DeviceNoise.class::isInstance)
                .map(DeviceNoise.class::cast)
                .findFirst();
        Circuit circuit = device.map(noise -> noise.inSeconds(given)).orElse(given);
        // The noise of a measurement comes last, so that it follows the wait for that measurement.
        List<Operation> noisy = addGateNoise(circuit.operations());
        noisy = device.isPresent() ? device.get().addWaiting(noisy, this::whileWaiting) : noisy;
        noisy = addMeasurementNoise(noisy);
        requireKnownNames();
        for (int rule = matched.nextClearBit(0); rule < rules.size(); rule = matched.nextClearBit(rule + 1)) {
            rules.get(rule)
                    .description()
                    .ifPresent(description ->
                            warnings.accept("the noise rule " + description + " matches nothing; the circuit has "
                                    + (offered.isEmpty() ? "no operations" : String.join(", ", offered))));
        }
        return circuit.withOperations(noisy);
    }

    private List<Operation> whileWaiting(int qubit, double seconds) {
        List<Operation> noise = new ArrayList<>();
        for (int rule = 0; rule < rules.size(); rule++) {
            if (noise.addAll(rules.get(rule).whileWaiting(qubit, seconds))) {
                matched.set(rule);
            }
        }
        return noise;
    }

    private List<Operation> addGateNoise(List<Operation> operations) {
        List<Operation> out = new ArrayList<>();
        for (Operation operation : operations) {
            seen.add(operation.name());
            if (operation instanceof Operation.Apply apply) {
                gates.add(apply, out);
            } else {
                out.add(operation.mapBodies(this::addGateNoise));
                out.addAll(operation instanceof Operation.Measure ? List.of() : noise(NoiseSite.of(operation), out));
            }
        }
        return out;
    }

    private List<Operation> addMeasurementNoise(List<Operation> operations) {
        List<Operation> out = new ArrayList<>(operations.size());
        for (Operation operation : operations) {
            List<Operation> after =
                    operation instanceof Operation.Measure ? noise(NoiseSite.of(operation), out) : List.of();
            out.add(operation.mapBodies(this::addMeasurementNoise));
            out.addAll(after);
        }
        return out;
    }

    /** Returns the noise that follows a site, and adds any that precedes it to {@code before}. */
    private List<Operation> noise(NoiseSite site, List<Operation> before) {
        List<Operation> after = new ArrayList<>();
        if (site.operation().qubits().isEmpty()) {
            return after;
        }
        offered.add(site.name());
        for (int rule = 0; rule < rules.size(); rule++) {
            int size = before.size() + after.size();
            rules.get(rule).add(site, before, after);
            if (before.size() + after.size() > size) {
                matched.set(rule);
            }
        }
        return after;
    }

    private void requireKnownNames() {
        Set<String> known = new TreeSet<>(List.of("measure", "reset", "delay"));
        Arrays.stream(GateType.values()).forEach(type -> known.add(type.toString()));
        known.addAll(seen);
        for (String name : new TreeSet<>(named)) {
            if (!known.contains(name)) {
                throw new QuoinException("the noise model names a gate '" + name + "' that does not exist; "
                        + Spelling.suggest(name, known, "name a standard gate, or one that the circuit uses"));
            }
        }
    }
}
