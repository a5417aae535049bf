package dev.quoin.compile.internal.routing;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.Axis;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.PassContext;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.Calibration;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.compile.internal.translate.TwoQubitBlock;
import dev.quoin.compile.internal.translate.TwoQubitSynthesis;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves a circuit onto a target's qubits, with swaps wherever a gate's qubits are not neighbours. */
public final class Routing {
    private static final List<Matrix> PAULIS = Stream.of(GateType.X, GateType.Y, GateType.Z)
            .map(type -> type.gate().matrix())
            .toList();
    private static final int READ = 1;

    private final Circuit circuit;
    private final TwoQubitSynthesis synthesis;
    private final Router router;
    private final boolean merging;
    private final boolean thorough;

    private final Map<List<Operation>, int[]> axes = new HashMap<>();

    private Routing(Circuit circuit, Target target, int optimization) {
        this.circuit = circuit;
        thorough = optimization > 1;
        synthesis = new TwoQubitSynthesis(target);
        merging = thorough && !NativeGates.isFinite(target);
        int swapCost = circuit.twoQubitCount() == 0 ? 3 : synthesis.swapCost();
        router = new Router(Calibration.device(target), swapCost);
    }

    /** Whether some placement of the circuit needs no swap. */
    public static boolean embeds(Circuit circuit, Target target) {
        return target.isAllToAll() || new Router(Calibration.device(target), 3).embeds(interactions(circuit));
    }

    /** The circuit on the target's own qubits, with a layout. */
    public static Circuit run(Circuit circuit, PassContext context) {
        Target target = context.target();
        requireRoom(circuit, target);
        if (needsNoRouting(circuit, target)) {
            return physical(
                    circuit,
                    circuit.operations(),
                    IntStream.range(0, circuit.qubits()).toArray(),
                    IntStream.range(0, circuit.qubits()).toArray());
        }
        Routing routing = new Routing(circuit, target, context.optimization());
        // Final measurements wait until the end, so that no swap passes through a qubit that has been measured.
        TerminalMeasurements terminal = TerminalMeasurements.of(circuit.operations());
        List<TwoQubitBlock> steps = TwoQubitBlock.group(terminal.body());
        Route route = routing.search(steps.stream().map(routing::task).toList(), context);
        List<Operation> out = routing.follow(steps, route, false);
        terminal.measurements().forEach(operation -> out.add(operation.mapQubits(qubit -> route.end()[qubit])));
        return physical(circuit, out, route.start(), route.end());
    }

    private static boolean needsNoRouting(Circuit circuit, Target target) {
        boolean[] fits = {circuit.isPhysical() || (target.isAllToAll() && target.hasQubit(0) && !target.isCalibrated())
        };
        circuit.forEach(operation -> {
            List<Integer> qubits = operation.qubits();
            fits[0] &= qubits.stream().allMatch(target::hasQubit)
                    && (!(operation instanceof Operation.Apply)
                            || qubits.size() != 2
                            || target.connects(qubits.get(0), qubits.get(1))
                            || target.connects(qubits.get(1), qubits.get(0)));
        });
        return fits[0]
                && (circuit.isPhysical() || IntStream.range(0, circuit.qubits()).allMatch(target::hasQubit));
    }

    private static Set<Integer> used(Circuit circuit) {
        Set<Integer> used = new TreeSet<>();
        circuit.forEach(
                operation -> used.addAll(operation instanceof Operation.Barrier ? List.of() : operation.qubits()));
        return used;
    }

    /** Refuses a circuit that has more qubits than work, or physical ones that the target lacks. */
    public static void requireRoom(Circuit circuit, Target target) {
        if (circuit.isPhysical()) {
            used(circuit).stream()
                    .filter(qubit -> !target.hasQubit(qubit))
                    .findFirst()
                    .ifPresent(qubit -> {
                        throw new QuoinException("the circuit uses physical qubit $" + qubit + ", which "
                                + target.name() + " does not have;"
                                + " use a declared register, and the compiler will place it");
                    });
        } else if (circuit.qubits() > target.qubitCount()) {
            throw new QuoinException("the circuit has " + circuit.qubits() + " qubits, and " + target.name() + " has "
                    + target.qubitCount() + "; use a larger device");
        } else if (target.isCalibrated()) {
            long usable = target.qubits().stream()
                    .filter(qubit -> Calibration.isUsable(target, qubit))
                    .count();
            if (used(circuit).size() > usable) {
                throw new QuoinException("the circuit uses " + used(circuit).size() + " qubits, and only " + usable
                        + " of those of " + target.name() + " work; use a larger device");
            }
        }
    }

    private Route search(List<RoutingStep> tasks, PassContext context) {
        Target target = context.target();
        if (circuit.isPhysical()) {
            circuit.forEach(operation -> {
                List<Integer> qubits = operation.qubits();
                if (operation instanceof Operation.Apply
                        && qubits.size() == 2
                        && !router.joins(qubits.get(0), qubits.get(1))) {
                    throw new QuoinException("'" + operation.name() + "' joins physical qubits " + qubits + ", and "
                            + target.name() + " has no working path between them; choose others");
                }
            });
            return router.routeFrom(
                    tasks,
                    IntStream.range(0, Math.min(circuit.qubits(), Collections.max(target.qubits()) + 1))
                            .toArray(),
                    thorough);
        }
        Set<Integer> used = used(circuit);
        List<Integer> priority = IntStream.range(0, circuit.qubits())
                .boxed()
                .sorted(Comparator.comparing(qubit -> !used.contains(qubit)))
                .toList();
        List<Integer> broken = target.qubits().stream()
                .filter(qubit -> !Calibration.isUsable(target, qubit))
                .toList();
        return router.route(tasks, interactions(circuit), priority, broken, thorough, context::progress)
                .orElseThrow(() -> new QuoinException("the qubits that share gates do not fit on any connected part of "
                        + target.name() + "; use a device with more working links"));
    }

    private static InteractionGraph interactions(Circuit circuit) {
        InteractionGraph interactions = new InteractionGraph(circuit.qubits());
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Apply && operation.qubits().size() == 2) {
                interactions.add(operation.qubits().get(0), operation.qubits().get(1));
            }
        });
        return interactions;
    }

    private static Circuit physical(Circuit circuit, List<Operation> operations, int[] start, int[] end) {
        Layout old = circuit.layout().orElseGet(() -> Layout.identity(circuit.qubits()));
        Layout layout = new Layout(
                old.initial().stream()
                        .map(qubit -> qubit < start.length ? start[qubit] : qubit)
                        .toList(),
                old.last().stream()
                        .map(qubit -> qubit < end.length ? end[qubit] : qubit)
                        .toList());
        int[] highest = {
            Math.max(
                    circuit.qubits() - 1,
                    Math.max(
                            Arrays.stream(start).max().orElse(0),
                            Arrays.stream(end).max().orElse(0)))
        };
        operations.forEach(operation -> operation.qubits().forEach(qubit -> highest[0] = Math.max(highest[0], qubit)));
        CircuitBuilder builder = Circuit.builder();
        builder.addQubits(Register.PHYSICAL, highest[0] + 1);
        circuit.classicalRegisters()
                .forEach(register -> builder.addRegister(register.name(), register.kind(), register.size()));
        return builder.layout(layout).addAll(operations).build();
    }

    private RoutingStep task(TwoQubitBlock step) {
        Operation operation = step.operations().get(0);
        if (step.isBlock()) {
            List<Operation> local = step.local();
            TwoQubitSynthesis.Costs costs = synthesis.costs(local);
            int[] wires = {step.qubits().get(0), step.qubits().get(1)};
            return new RoutingStep(
                    wires,
                    axes.computeIfAbsent(local, key -> axes(costs.matrix())),
                    costs.plain(),
                    merging ? Math.max(0, costs.swapped() - costs.plain()) : -1,
                    true);
        }
        Map<Integer, Integer> wires = new LinkedHashMap<>();
        for (int i = 0; i < step.qubits().size(); i++) {
            Axis axis = Axis.of(operation, i);
            wires.put(step.qubits().get(i), 1 + List.of(Axis.X, Axis.Y, Axis.Z).indexOf(axis));
        }
        operation.bitsRead().forEach(bit -> wires.put(circuit.qubits() + bit, READ));
        operation.bitsWritten().forEach(bit -> wires.put(circuit.qubits() + bit, 0));
        // A condition on just two qubits has them brought together outside it, so that no swap is conditional.
        boolean joins = step.qubits().size() == 2
                && (operation instanceof Operation.Apply
                        || Circuit.builder(circuit.qubits(), circuit.bits())
                                        .add(operation)
                                        .build()
                                        .twoQubitCount()
                                > 0);
        return new RoutingStep(
                wires.keySet().stream().mapToInt(wire -> wire).toArray(),
                wires.values().stream().mapToInt(axis -> axis).toArray(),
                joins ? 1 : -1,
                -1,
                Traversal.constantGate(operation, 1) == null);
    }

    private static int[] axes(Matrix block) {
        int[] axes = new int[2];
        for (int i = 0; i < 6; i++) {
            Matrix pauli = i < 3
                    ? Matrix.identity(1).tensor(PAULIS.get(i))
                    : PAULIS.get(i - 3).tensor(Matrix.identity(1));
            if (pauli.times(block).isCloseTo(block.times(pauli), Angles.ROUNDING)) {
                axes[i / 3] = 1 + i % 3;
            }
        }
        return axes;
    }

    /** The operations of a route. With {@code restore}, its swaps are undone at the end. */
    private List<Operation> follow(List<TwoQubitBlock> steps, Route route, boolean restore) {
        int[] places = route.start().clone();
        Map<Integer, Integer> occupants = new HashMap<>();
        IntStream.range(0, places.length).forEach(qubit -> occupants.put(places[qubit], qubit));
        List<Operation> out = new ArrayList<>();
        Deque<Operation> swaps = new ArrayDeque<>();
        int[] events = route.events();
        for (int i = 0; i < events.length; i += events[i] < 0 ? 2 : 1) {
            if (events[i] >= 0) {
                steps.get(events[i])
                        .operations()
                        .forEach(operation -> out.add(
                                operation.bodies().isEmpty()
                                        ? operation.mapQubits(qubit -> places[qubit])
                                        : operation.mapBodies(body -> routeBody(body, places))));
                continue;
            }
            int[] nodes = {~events[i], events[i + 1]};
            int[] movers = {occupants.getOrDefault(nodes[0], -1), occupants.getOrDefault(nodes[1], -1)};
            for (int k = 0; k < 2; k++) {
                occupants.put(nodes[1 - k], movers[k]);
                if (movers[k] >= 0) {
                    places[movers[k]] = nodes[1 - k];
                }
            }
            swaps.push(GateType.SWAP.gate().on(nodes));
            out.add(swaps.getFirst());
        }
        out.addAll(restore ? swaps : List.of());
        return out;
    }

    /** A body may or may not run, so it must leave the qubits where it found them. */
    private List<Operation> routeBody(List<Operation> body, int[] places) {
        if (body.stream().allMatch(operation -> operation.qubits().size() < 2)) {
            return body.stream()
                    .map(operation -> operation.mapQubits(qubit -> places[qubit]))
                    .toList();
        }
        List<TwoQubitBlock> steps = TwoQubitBlock.group(body);
        return follow(steps, router.routeFrom(steps.stream().map(this::task).toList(), places.clone(), false), true);
    }
}
