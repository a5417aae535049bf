package dev.quoin.compile.internal.routing;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.compile.PassContext;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.Calibration;
import dev.quoin.compile.internal.device.DeviceFit;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.compile.internal.translate.TwoQubitBlock;
import dev.quoin.compile.internal.translate.TwoQubitSynthesis;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves a circuit onto a target's qubits, with swaps wherever a gate's qubits are not neighbours. */
public final class Routing {
    /** Operations on the device's nodes, and where each qubit starts and ends. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Placed(List<Operation> operations, int[] start, int[] end) {}

    /** A route may have this many times the gates of a Pauli network, and still be better for its depth. */
    private static final double RIVAL = 1.3;

    private final Circuit circuit;
    private final PassContext context;
    private final Target target;
    private final CouplingGraph device;
    private final RoutingSteps steps;
    private final SplittableRandom random;
    private final int swapCost;
    /** Whether later passes rebuild blocks from their matrices. */
    private final boolean resynthesizing;

    private Routing(Circuit circuit, PassContext context) {
        this.circuit = circuit;
        this.context = context;
        target = context.target();
        device = Calibration.device(target, context.avoidedQubits());
        TwoQubitSynthesis synthesis = new TwoQubitSynthesis(target);
        resynthesizing = context.optimization() > 1 && !NativeGates.isFinite(target);
        steps = new RoutingSteps(circuit, synthesis, resynthesizing);
        swapCost = circuit.twoQubitCount() == 0 ? 3 : synthesis.swapCost();
        random = new SplittableRandom(context.seed());
    }

    /** Whether some placement of the circuit needs no swap. */
    public static boolean embeds(Circuit circuit, Target target) {
        return target.isAllToAll()
                || Embedding.find(Calibration.device(target, Set.of()), interactions(circuit), new SplittableRandom(0))
                        .isPresent();
    }

    /** The circuit on the target's own qubits, with a layout. */
    public static Circuit run(Circuit circuit, PassContext context) {
        DeviceFit.requireRoom(circuit, context);
        Placed placed = needsNoRouting(circuit, context) ? asItIs(circuit) : new Routing(circuit, context).place();
        return DeviceFit.withBarriersOn(context.target(), physical(circuit, placed));
    }

    /** The circuit with each of its qubits on the physical qubit of the same number, or on the one that the user gave. */
    public static Circuit unrouted(Circuit circuit, PassContext context) {
        Placed placed = context.initialLayout()
                .map(layout -> layout.stream().mapToInt(node -> node).toArray())
                .map(places -> new Placed(moved(circuit.operations(), places), places, places))
                .orElseGet(() -> asItIs(circuit));
        return DeviceFit.withBarriersOn(context.target(), physical(circuit, placed));
    }

    private static Placed asItIs(Circuit circuit) {
        int[] same = IntStream.range(0, circuit.qubits()).toArray();
        return new Placed(circuit.operations(), same, same);
    }

    private static List<Operation> moved(List<Operation> operations, int[] places) {
        return operations.stream()
                .map(operation -> operation.mapQubits(qubit -> places[qubit]))
                .toList();
    }

    private static boolean needsNoRouting(Circuit circuit, PassContext context) {
        Target target = context.target();
        if (!circuit.isPhysical()) {
            return target.isAllToAll()
                    && !target.isCalibrated()
                    && context.initialLayout().isEmpty()
                    && context.avoidedQubits().isEmpty()
                    && IntStream.range(0, circuit.qubits()).allMatch(target::hasQubit);
        }
        return pairs(circuit).stream()
                .allMatch(pair -> target.connects(
                                pair.qubits().get(0), pair.qubits().get(1))
                        || target.connects(pair.qubits().get(1), pair.qubits().get(0)));
    }

    private static List<Operation> pairs(Circuit circuit) {
        List<Operation> pairs = new ArrayList<>();
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Apply && operation.qubits().size() == 2) {
                pairs.add(operation);
            }
        });
        return pairs;
    }

    private static InteractionGraph interactions(Circuit circuit) {
        InteractionGraph interactions = new InteractionGraph(circuit.qubits());
        pairs(circuit)
                .forEach(gate ->
                        interactions.add(gate.qubits().get(0), gate.qubits().get(1)));
        return interactions;
    }

    /** Final measurements wait until the end, so that no swap passes through them, unless a barrier says otherwise. */
    private Placed place() {
        TerminalMeasurements terminal = target.supports(Target.Feature.MID_CIRCUIT_MEASUREMENT)
                ? TerminalMeasurements.withinBarriers(circuit.operations())
                : TerminalMeasurements.of(circuit.operations());
        Placed body = circuit.isPhysical() || context.initialLayout().isPresent()
                ? routeFromGivenPlaces(terminal.body())
                : placeAndRoute(terminal.body());
        List<Operation> operations = new ArrayList<>(body.operations);
        operations.addAll(moved(terminal.measurements(), body.end));
        return new Placed(operations, body.start, body.end);
    }

    private Router router() {
        return new Router(device, swapCost, context.optimization() > 1, random);
    }

    private Placed routeFromGivenPlaces(List<Operation> body) {
        int[] start = context.initialLayout()
                .map(layout -> layout.stream().mapToInt(node -> node).toArray())
                .orElseGet(() -> IntStream.range(0, circuit.qubits()).toArray());
        for (Operation gate : pairs(circuit)) {
            List<Integer> nodes =
                    gate.qubits().stream().map(qubit -> start[qubit]).toList();
            if (!Float.isFinite(device.distances(nodes.get(0))[nodes.get(1)])) {
                throw new QuoinException("'" + gate.name() + "' joins physical qubits " + nodes + ", and "
                        + target.name() + " has no working path between them; choose others");
            }
        }
        List<TwoQubitBlock> blocks = RoutingSteps.group(body);
        return placed(blocks, router().routeFrom(steps.of(blocks), start));
    }

    private Placed placeAndRoute(List<Operation> body) {
        InteractionGraph interactions = interactions(circuit);
        Placements placements = placements();
        Optional<int[]> perfect = Embedding.find(device, interactions, random).map(placements::complete);
        if (perfect.isPresent()) {
            return new Placed(moved(body, perfect.get()), perfect.get(), perfect.get());
        }
        List<List<Integer>> residents = placements
                .share(interactions)
                .orElseThrow(() -> new QuoinException("the qubits that share gates do not fit on any connected part of "
                        + target.name() + "; use a device with more working links"));
        int sharing = interactions.byFirstUse().size();
        Optional<Backbone> line = Optional.of(sharing)
                .filter(count -> count <= device.parts.get(0).size())
                .map(count -> Backbone.line(device, count, random));
        List<Integer> order = interactions.byFirstUse().stream().sorted().toList();
        Optional<PauliNetwork.Result> network = line.flatMap(tree -> network(body, order, tree));
        List<TwoQubitBlock> blocks = RoutingSteps.group(body);
        double maxGates = network.map(built -> RIVAL * built.cost().gates()).orElse(Double.POSITIVE_INFINITY);
        Optional<Route> route = router().route(
                        steps.of(blocks), interactions, placements, residents, line, maxGates, context::progress);
        if (network.isEmpty()) {
            return placed(blocks, route.orElseThrow());
        }
        Placed built = placed(
                network.get(), body, placements.complete(line.orElseThrow().place(order, circuit.qubits())));
        if (route.isPresent()
                && route.get().cost().score(route.get().end())
                        <= network.get().cost().score(built.end)) {
            return placed(blocks, route.get());
        }
        context.addGlobalPhase(network.get().phase());
        return built;
    }

    private Placements placements() {
        Set<Integer> used = DeviceFit.used(circuit);
        List<Integer> usedFirst = IntStream.range(0, circuit.qubits())
                .boxed()
                .sorted(Comparator.comparing(qubit -> !used.contains(qubit)))
                .toList();
        List<Integer> dead = target.qubits().stream()
                .filter(qubit -> !Calibration.isUsable(target, qubit)
                        && !context.avoidedQubits().contains(qubit))
                .toList();
        return new Placements(device, usedFirst, dead);
    }

    private Optional<PauliNetwork.Result> network(List<Operation> body, List<Integer> order, Backbone tree) {
        boolean onlyGates = body.stream()
                .allMatch(operation -> operation instanceof Operation.Apply apply
                        && apply.gate().isConstant()
                        && apply.qubits().size() <= 2);
        Set<Integer> onTree = Set.copyOf(order);
        return resynthesizing && onlyGates && swapCost == 3
                ? PauliNetwork.build(
                        body.stream()
                                .filter(gate -> !gate.qubits().isEmpty() && onTree.containsAll(gate.qubits()))
                                .toList(),
                        order,
                        circuit.qubits(),
                        tree,
                        device)
                : Optional.empty();
    }

    /** The gates that the network left out, on qubits that share none, stay as they are. */
    private static Placed placed(PauliNetwork.Result network, List<Operation> body, int[] start) {
        int[] end = IntStream.range(0, start.length)
                .map(qubit -> network.end()[qubit] < 0 ? start[qubit] : network.end()[qubit])
                .toArray();
        List<Operation> operations = new ArrayList<>(network.gates());
        operations.addAll(moved(
                body.stream()
                        .filter(gate -> gate.qubits().stream().allMatch(qubit -> network.end()[qubit] < 0))
                        .toList(),
                start));
        return new Placed(operations, start, end);
    }

    private Placed placed(List<TwoQubitBlock> blocks, Route route) {
        return new Placed(follow(blocks, route, swap -> {}), route.start(), route.end());
    }

    private static Circuit physical(Circuit circuit, Placed placed) {
        Layout old = circuit.layout().orElseGet(() -> Layout.identity(circuit.qubits()));
        Layout layout = new Layout(
                old.initial().stream().map(qubit -> placed.start[qubit]).toList(),
                old.last().stream().map(qubit -> placed.end[qubit]).toList());
        int highest = Stream.of(
                        Arrays.stream(placed.start),
                        Arrays.stream(placed.end),
                        placed.operations.stream()
                                .flatMap(operation -> operation.qubits().stream())
                                .mapToInt(node -> node))
                .flatMapToInt(nodes -> nodes)
                .reduce(0, Math::max);
        CircuitBuilder builder = Circuit.builder();
        builder.addQubits(Register.PHYSICAL, highest + 1);
        circuit.classicalRegisters()
                .forEach(register -> builder.addRegister(register.name(), register.kind(), register.size()));
        return builder.layout(layout).addAll(placed.operations).build();
    }

    /** The operations of a route. {@code swaps} is told of each swap among them. */
    private List<Operation> follow(List<TwoQubitBlock> blocks, Route route, Consumer<Operation> swaps) {
        int[] places = route.start().clone();
        Map<Integer, Integer> occupants = new HashMap<>();
        IntStream.range(0, places.length).forEach(qubit -> occupants.put(places[qubit], qubit));
        List<Operation> out = new ArrayList<>();
        int[] events = route.events();
        for (int i = 0; i < events.length; i += events[i] < 0 ? 2 : 1) {
            if (events[i] >= 0) {
                for (Operation operation : blocks.get(events[i]).operations()) {
                    out.add(
                            operation.bodies().isEmpty()
                                    ? operation.mapQubits(qubit -> places[qubit])
                                    : operation.mapBodies(body -> routeBody(body, places)));
                }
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
            out.add(GateType.SWAP.gate().on(nodes));
            swaps.accept(out.get(out.size() - 1));
        }
        return out;
    }

    /** A body may or may not run, so it must leave the qubits where it found them. */
    private List<Operation> routeBody(List<Operation> body, int[] places) {
        if (body.stream().allMatch(operation -> operation.qubits().size() < 2)) {
            return moved(body, places);
        }
        List<TwoQubitBlock> blocks = RoutingSteps.group(body);
        Deque<Operation> undoing = new ArrayDeque<>();
        Route route = new Router(device, swapCost, false, random).routeFrom(steps.of(blocks), places.clone());
        List<Operation> out = follow(blocks, route, undoing::push);
        out.addAll(undoing);
        return out;
    }
}
