package dev.quoin.mps.internal;

import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.circuit.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which site of the chain holds each qubit. A device's numbering is seldom the order of a line that was laid out on it. */
public final class SiteOrder {
    private final int[] qubits;
    private final int[] sites;

    SiteOrder(int[] qubits) {
        this.qubits = qubits;
        sites = new int[qubits.length];
        for (int site = 0; site < qubits.length; site++) {
            sites[qubits[site]] = site;
        }
    }

    /** The order that is cheapest for a program. */
    public static SiteOrder forProgram(InstructionList program) {
        boolean inLine = program.quantumOperations().stream()
                .map(Operation::qubits)
                .allMatch(qubits ->
                        qubits.size() < 2 || (qubits.size() == 2 && Math.abs(qubits.get(0) - qubits.get(1)) == 1));
        return inLine
                ? new SiteOrder(IntStream.range(0, program.qubits()).toArray())
                : choose(program.qubits(), new Rehearsal(program).links());
    }

    /**
     * The cheapest of the qubits' own order, a depth-first one, which follows lines and trees, and the breadth-first one of
     * Cuthill and McKee, which folds rings and crosses ladders.
     */
    static SiteOrder choose(int qubits, List<BondProfile.Link> links) {
        List<Set<Integer>> neighbours =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(qubits).toList();
        for (BondProfile.Link link : links) {
            neighbours.get(link.first()).add(link.second());
            neighbours.get(link.second()).add(link.first());
        }
        return Stream.of(
                        IntStream.range(0, qubits).toArray(),
                        traverse(neighbours, Deque::pollLast, Comparator.reverseOrder()),
                        traverse(neighbours, Deque::pollFirst, Comparator.naturalOrder()))
                .map(SiteOrder::new)
                .map(order -> Map.entry(
                        order,
                        BondProfile.bound(links, order, Truncation.ROUNDING).nanos()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** Goes through each connected part from one of its ends. Neighbours join the queue in an order of their degrees. */
    private static int[] traverse(
            List<Set<Integer>> neighbours, Function<Deque<Integer>, Integer> take, Comparator<Integer> byDegree) {
        Set<Integer> order = new LinkedHashSet<>();
        for (int qubit = 0; qubit < neighbours.size(); qubit++) {
            if (order.contains(qubit)) {
                continue;
            }
            Deque<Integer> waiting = new ArrayDeque<>(List.of(farthest(neighbours, farthest(neighbours, qubit))));
            while (!waiting.isEmpty()) {
                int next = take.apply(waiting);
                if (order.add(next)) {
                    neighbours.get(next).stream()
                            .filter(other -> !order.contains(other))
                            .sorted(Comparator.comparing(
                                    other -> neighbours.get(other).size(), byDegree))
                            .forEach(waiting::addLast);
                }
            }
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private static int farthest(List<Set<Integer>> neighbours, int from) {
        List<Integer> reached = new ArrayList<>(List.of(from));
        Set<Integer> seen = new HashSet<>(reached);
        for (int i = 0; i < reached.size(); i++) {
            neighbours.get(reached.get(i)).stream().filter(seen::add).forEach(reached::add);
        }
        return reached.get(reached.size() - 1);
    }

    int length() {
        return qubits.length;
    }

    /** The site of a qubit. */
    public int site(int qubit) {
        return sites[qubit];
    }

    /** The sites of some qubits. */
    public BitSet sites(BitSet someQubits) {
        return map(someQubits.stream(), sites);
    }

    BitSet sites(int[] someQubits) {
        return map(Arrays.stream(someQubits), sites);
    }

    BitSet qubits(BitSet someSites) {
        return map(someSites.stream(), qubits);
    }

    private static BitSet map(IntStream members, int[] images) {
        BitSet mapped = new BitSet();
        members.forEach(member -> mapped.set(images[member]));
        return mapped;
    }
}
