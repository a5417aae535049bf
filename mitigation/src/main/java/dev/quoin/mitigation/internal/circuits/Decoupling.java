package dev.quoin.mitigation.internal.circuits;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Schedule;
import dev.quoin.compile.Target;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fills each wait with two X pulses, which cancel a steady turn about Z (Viola, Knill and Lloyd, PRL 82, 2417, 1999). Neighbours
 * get theirs at different times, so that their ZZ coupling cancels too. A qubit that is still |0⟩ gets none.
 */
public final class Decoupling {
    private final DeviceGates device;
    private final List<Operation> pulse;
    private final double pulseSeconds;
    private final Set<Integer> staggered;

    /** Prepares for a device that takes delays. */
    public Decoupling(DeviceGates device) {
        this.device = device;
        Target target = device.target();
        int qubit = IntStream.iterate(0, next -> next + 1)
                .filter(target::hasQubit)
                .findFirst()
                .orElseThrow();
        pulse = device.translate(Circuit.builder(qubit + 1).x(qubit).build()).operations();
        pulseSeconds = pulse.stream().mapToDouble(target::duration).sum();
        staggered = everyOther(target.isAllToAll() ? Set.of() : target.links());
    }

    /** The qubits at an odd distance from the first of their part of the device. */
    private static Set<Integer> everyOther(Set<Target.Link> links) {
        Map<Integer, List<Integer>> neighbours = new TreeMap<>();
        for (Target.Link link : links) {
            neighbours.computeIfAbsent(link.first(), key -> new ArrayList<>()).add(link.second());
            neighbours.computeIfAbsent(link.second(), key -> new ArrayList<>()).add(link.first());
        }
        Set<Integer> odd = new HashSet<>();
        Set<Integer> seen = new HashSet<>();
        for (int first : neighbours.keySet()) {
            Deque<Integer> queue = new ArrayDeque<>(seen.add(first) ? List.of(first) : List.of());
            while (!queue.isEmpty()) {
                int qubit = queue.remove();
                for (int next : neighbours.getOrDefault(qubit, List.of())) {
                    if (seen.add(next)) {
                        queue.add(next);
                        odd.addAll(odd.contains(qubit) ? List.of() : List.of(next));
                    }
                }
            }
        }
        return odd;
    }

    /** A translated circuit with its delays and its waits filled. It takes no longer than it did. */
    public Circuit decouple(Circuit circuit) {
        List<Operation> out = new ArrayList<>();
        Set<Integer> active = new HashSet<>();
        for (Operation operation : circuit.operations()) {
            if (operation instanceof Operation.Delay delay && active.contains(delay.qubit())) {
                out.addAll(fill(delay.qubit(), device.target().duration(delay)));
                continue;
            } else if (operation instanceof Operation.Measure || operation instanceof Operation.Reset) {
                active.removeAll(operation.qubits());
            } else if (operation instanceof Operation.Apply
                    || !operation.bodies().isEmpty()) {
                active.addAll(operation.qubits());
            }
            out.add(operation);
        }
        return circuit.withOperations(Schedule.fillWaitsWithPulses(out, device.target()::duration, this::fill));
    }

    private List<Operation> fill(int qubit, double seconds) {
        double free = seconds - 2 * pulseSeconds;
        double quarter = device.aligned(free / 4);
        if (quarter <= 0) {
            return device.delay(qubit, device.aligned(seconds));
        }
        double first = staggered.contains(qubit) ? 2 * quarter : quarter;
        List<Operation> x =
                pulse.stream().map(gate -> gate.mapQubits(only -> qubit)).toList();
        return Stream.of(
                        device.delay(qubit, first),
                        x,
                        device.delay(qubit, 2 * quarter),
                        x,
                        device.delay(qubit, device.aligned(free - first - 2 * quarter)))
                .flatMap(List::stream)
                .toList();
    }
}
