package dev.quoin.compile.internal.routing;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.synthesis.internal.rotation.GlobalPhaseTracker;
import dev.quoin.synthesis.internal.rotation.PauliRotation;
import dev.quoin.synthesis.internal.rotation.RotationCircuit;
import dev.quoin.synthesis.internal.rotation.RotationForms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Builds a circuit anew for a tree of the device's links, with no swap. Each Pauli rotation is brought on to one qubit by Clifford
 * gates along the tree, which are never undone, and are chosen to shorten the next rotations too (Goubault de Brugière and
 * Martiel, arXiv:2404.03280). The Clifford gate that is left is then eliminated from the leaves inwards (Winderl et al.,
 * arXiv:2309.08972). So any Clifford or linear circuit on a line takes about 1.25·n² gates, at a depth linear in n.
 */
final class PauliNetwork {
    private static final int MAX_ROTATIONS = 20_000;
    private static final int MAX_QUBITS = 1000;
    /** Circuits with fewer two-qubit gates than this for each rotation are never the better for it. */
    private static final int GATES_PER_ROTATION = 2;
    /** Masks of the next rows that a choice of gates is to help. The nearer are in both, and so count twice. */
    private static final long[] NEXT_ROWS = {0b111, 0xFFF};

    /**
     * The circuit on the device's nodes.
     *
     * @param end where each qubit ends, or −1 for one that is not on the tree
     * @param phase the global phase that the gates lack, which takes long to find
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Result(List<Operation> gates, int[] end, GateTally cost, DoubleSupplier phase) {}

    /** Qubits go by their place on the backbone. */
    private final Backbone tree;

    private final int width;
    private final int[][] neighbours;
    private final BitSet active = new BitSet();
    private final PauliRows rows;
    private final GateTally cost;
    private final List<Operation> gates = new ArrayList<>();
    private final List<Operation> cliffords = new ArrayList<>();
    private double phase;

    private PauliNetwork(RotationCircuit circuit, Backbone tree, CouplingGraph device) {
        this.tree = tree;
        width = tree.nodes().length;
        Map<Integer, Integer> placeOf = new HashMap<>();
        IntStream.range(0, width).forEach(place -> placeOf.put(tree.nodes()[place], place));
        neighbours = Arrays.stream(tree.nodes())
                .mapToObj(node -> Arrays.stream(tree.links().neighbours[node])
                        .map(other -> requireNonNull(placeOf.get(other)))
                        .toArray())
                .toArray(int[][]::new);
        active.set(0, width);
        List<PauliString> products = new ArrayList<>();
        circuit.rotations().forEach(rotation -> products.add(rotation.axis()));
        for (int qubit = 0; qubit < width; qubit++) {
            products.add(circuit.frame().imageOfZ(qubit));
            products.add(circuit.frame().imageOfX(qubit));
        }
        rows = new PauliRows(products, width);
        cost = new GateTally(device);
    }

    /**
     * The network for some constant gates, if they are of the kind that may gain.
     *
     * @param order the qubits that go along the tree; the gates act on no others
     */
    static Optional<Result> build(
            List<Operation> given, List<Integer> order, int qubits, Backbone tree, CouplingGraph device) {
        long entangling =
                given.stream().filter(gate -> gate.qubits().size() > 1).count();
        if (order.size() > MAX_QUBITS || GATES_PER_ROTATION * countRotations(given) > entangling) {
            return Optional.empty();
        }
        RotationForms forms = new RotationForms();
        order.forEach(forms::place);
        RotationCircuit circuit = new RotationCircuit();
        RotationForms.withForms(given)
                .forEach(gate -> circuit.add(forms.of(gate).orElseThrow()));
        if (circuit.rotations().size() > MAX_ROTATIONS) {
            return Optional.empty();
        }
        PauliNetwork network = new PauliNetwork(circuit, tree, device);
        IntStream.range(0, circuit.rotations().size())
                .forEach(row ->
                        network.addRotation(row, circuit.rotations().get(row).angle()));
        int[] lastPlaces = network.addClifford(circuit.rotations().size());
        int[] end = new int[qubits];
        Arrays.fill(end, -1);
        IntStream.range(0, order.size()).forEach(k -> end[order.get(k)] = tree.nodes()[lastPlaces[k]]);
        return Optional.of(
                new Result(network.gates, end, network.cost, () -> network.missingPhase(circuit, lastPlaces)));
    }

    private static long countRotations(List<Operation> given) {
        Map<Gate, Boolean> isClifford = new HashMap<>();
        return given.stream()
                .map(gate -> ((Operation.Apply) gate).gate())
                .filter(gate -> !isClifford.computeIfAbsent(
                        gate,
                        key -> isClifford.size() < MAX_ROTATIONS
                                && CliffordTableau.of(key.matrix()).isPresent()))
                .count();
    }

    private double missingPhase(RotationCircuit circuit, int[] lastPlaces) {
        RotationForms forms = new RotationForms();
        IntStream.range(0, width).forEach(forms::place);
        RotationCircuit made = new RotationCircuit();
        cliffords.forEach(gate -> made.add(forms.of(gate).orElseThrow()));
        List<PauliRotation> wanted = circuit.cliffords().stream()
                .map(rotation ->
                        new PauliRotation(rotation.axis().mapQubits(qubit -> lastPlaces[qubit]), rotation.angle()))
                .toList();
        return phase
                + circuit.phase()
                - made.phase()
                + GlobalPhaseTracker.between(wanted, List.copyOf(made.cliffords()), width);
    }

    private void addRotation(int row, double angle) {
        rows.forgetBefore(row);
        int[] support = IntStream.range(0, width)
                .filter(place -> rows.letter(row, place) != 0)
                .toArray();
        int root = support[support.length / 2];
        gather(row, root, 0);
        turnToZ(rows.letter(row, root), root);
        boolean opposed = rows.isNegative(row);
        gates.addAll(PauliRotation.gates(opposed ? -angle : angle, tree.nodes()[root]));
        phase += opposed ? angle : 0;
    }

    /** Makes each qubit's Z and X rows Z and X on a leaf, which then leaves the tree. It returns the leaf of each. */
    private int[] addClifford(int firstRow) {
        rows.forgetBefore(firstRow);
        int[] lastPlaces = new int[width];
        List<Integer> left = new ArrayList<>(IntStream.range(0, width).boxed().toList());
        while (!left.isEmpty()) {
            int leaf = active.stream()
                    .filter(place ->
                            Arrays.stream(neighbours[place]).filter(active::get).count() <= 1)
                    .findFirst()
                    .orElseThrow();
            Map<Integer, Integer> reaches = new HashMap<>();
            left.forEach(qubit ->
                    reaches.put(qubit, reach(firstRow + 2 * qubit, leaf) + reach(firstRow + 2 * qubit + 1, leaf)));
            int qubit = Collections.min(left, Comparator.comparing(reaches::get));
            left.remove(Integer.valueOf(qubit));
            lastPlaces[qubit] = leaf;
            settle(firstRow + 2 * qubit, leaf);
            active.clear(leaf);
        }
        return lastPlaces;
    }

    /** About how many gates it takes to gather a row on a leaf at the start of the backbone. */
    private int reach(int row, int leaf) {
        int last = leaf;
        int letters = 0;
        for (int place = active.nextSetBit(0); place >= 0; place = active.nextSetBit(place + 1)) {
            if (rows.letter(row, place) != 0) {
                last = place;
                letters++;
            }
        }
        return 2 * Math.abs(last - leaf) - letters;
    }

    private void settle(int zRow, int leaf) {
        gather(zRow, leaf, 0);
        turnToZ(rows.letter(zRow, leaf), leaf);
        gather(zRow + 1, leaf, PauliRows.Z);
        if (rows.letter(zRow + 1, leaf) == PauliRows.Y) {
            List.of(GateType.H, GateType.SX, GateType.H).forEach(gate -> emit(gate, leaf));
        }
        if (rows.isNegative(zRow)) {
            emit(GateType.X, leaf);
        }
        if (rows.isNegative(zRow + 1)) {
            emit(GateType.Z, leaf);
        }
    }

    /** Clears a row from the leaves towards a root. The gates commute with the letter {@code kept} there, unless that is 0. */
    private void gather(int row, int root, int kept) {
        IntList order = new IntList();
        int[] parents = new int[width];
        order.add(root);
        parents[root] = -1;
        for (int i = 0; i < order.size; i++) {
            for (int next : neighbours[order.get(i)]) {
                if (active.get(next) && next != parents[order.get(i)]) {
                    parents[next] = order.get(i);
                    order.add(next);
                }
            }
        }
        for (int i = order.size - 1; i > 0; i--) {
            int child = order.get(i);
            while (rows.letter(row, child) != 0) {
                step(row, child, parents[child], parents[child] == root ? kept : 0);
            }
        }
    }

    /**
     * Applies the best Pauli-controlled Pauli gate that clears the child's letter or, if the parent has none, gives it one. The
     * gate for the letters u and v puts v on each row that anticommutes with u, and u on each that anticommutes with v.
     */
    private void step(int row, int child, int parent, int onlyOnParent) {
        int own = rows.letter(row, child);
        int above = rows.letter(row, parent);
        int best = Integer.MAX_VALUE;
        int bestU = 0;
        int bestV = 0;
        for (int u : new int[] {PauliRows.Z, PauliRows.X, PauliRows.Y}) {
            for (int v : new int[] {PauliRows.Z, PauliRows.X, PauliRows.Y}) {
                boolean serves =
                        (above == 0 ? u != own : u == own && v != above) && (onlyOnParent == 0 || v == onlyOnParent);
                int letters = serves
                        ? lettersAfter(row + 1, child, u, parent, v) + lettersAfter(row + 1, parent, v, child, u)
                        : Integer.MAX_VALUE;
                if (letters < best) {
                    best = letters;
                    bestU = u;
                    bestV = v;
                }
            }
        }
        turnToZ(bestU, child);
        turnToZ(bestV, parent);
        rows.applyCz(child, parent);
        cliffords.add(GateType.CZ.gate().on(child, parent));
        int a = tree.nodes()[child];
        int b = tree.nodes()[parent];
        gates.add(GateType.CZ.gate().on(a, b));
        cost.add(a, b, 1, tree.links().link(a, b));
    }

    /** How many of the rows from one on would have a letter on a place, after the gate with these letters there and elsewhere. */
    private int lettersAfter(int row, int place, int letter, int other, int otherLetter) {
        long anticommuting = ((otherLetter & PauliRows.X) != 0 ? rows.zFrom(row, other) : 0)
                ^ ((otherLetter & PauliRows.Z) != 0 ? rows.xFrom(row, other) : 0);
        long any = (rows.xFrom(row, place) ^ ((letter & PauliRows.X) != 0 ? anticommuting : 0))
                | (rows.zFrom(row, place) ^ ((letter & PauliRows.Z) != 0 ? anticommuting : 0));
        return Long.bitCount(any & NEXT_ROWS[0]) + Long.bitCount(any & NEXT_ROWS[1]);
    }

    private void turnToZ(int letter, int place) {
        if (letter != PauliRows.Z) {
            emit(letter == PauliRows.X ? GateType.H : GateType.SX, place);
        }
    }

    private void emit(GateType gate, int place) {
        rows.apply(gate, place);
        cliffords.add(gate.gate().on(place));
        gates.add(gate.gate().on(tree.nodes()[place]));
    }
}
