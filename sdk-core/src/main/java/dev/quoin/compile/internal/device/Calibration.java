package dev.quoin.compile.internal.device;

import dev.quoin.compile.Target;
import dev.quoin.compile.internal.routing.CouplingGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a target's links and errors into the graph that routing works on. */
public final class Calibration {
    /** Waiting's error as a share of a two-qubit gate's, where a device gives no times. */
    private static final double USUAL_IDLE_SHARE = 0.05;

    private Calibration() {}

    /** Whether a qubit works: neither its gates nor its readout have an error of 1. */
    public static boolean isUsable(Target target, int qubit) {
        return target.property(qubit, Target.Property.GATE_ERROR).orElse(0) < 1
                && target.property(qubit, Target.Property.READOUT_ERROR).orElse(0) < 1;
    }

    /** The error of using each qubit at all: one readout and a few gates. A figure that is unknown is taken for typical. */
    public static IntToDoubleFunction errors(Target target) {
        double readout = median(target, Target.Property.READOUT_ERROR);
        double gate = median(target, Target.Property.GATE_ERROR);
        return qubit -> target.property(qubit, Target.Property.READOUT_ERROR).orElse(readout)
                + 10 * target.property(qubit, Target.Property.GATE_ERROR).orElse(gate);
    }

    private static double median(Target target, Target.Property property) {
        double[] known = target.qubits().stream()
                .flatMapToDouble(qubit -> target.property(qubit, property).stream())
                .filter(value -> value < 1 || property == Target.Property.T1 || property == Target.Property.T2)
                .sorted()
                .toArray();
        return known.length == 0 ? 0 : known[known.length / 2];
    }

    /** The working qubits and links, but for those of the qubits to avoid, weighted by their errors. */
    public static CouplingGraph device(Target target, Set<Integer> avoided) {
        List<Integer> qubits = target.qubits();
        List<Integer> usable = qubits.stream()
                .filter(qubit -> isUsable(target, qubit) && !avoided.contains(qubit))
                .toList();
        Set<Integer> isUsable = Set.copyOf(usable);
        Stream<Target.Link> all = target.isAllToAll()
                ? qubits.stream()
                        .flatMap(a -> qubits.stream().filter(b -> !b.equals(a)).map(b -> new Target.Link(a, b)))
                : target.links().stream();
        List<Target.Link> working = all.filter(link -> target.connects(link.first(), link.second())
                        && isUsable.contains(link.first())
                        && isUsable.contains(link.second()))
                .toList();
        double[] errors = working.stream()
                .flatMapToDouble(link -> target.linkError(link.first(), link.second()).stream())
                .sorted()
                .toArray();
        double typical = errors.length == 0 ? 0.01 : Math.max(1e-6, errors[errors.length / 2]);
        List<Map<Integer, Double>> links = new ArrayList<>();
        IntStream.rangeClosed(0, qubits.get(qubits.size() - 1)).forEach(node -> links.add(new TreeMap<>()));
        for (Target.Link link : working) {
            double error = target.linkError(link.first(), link.second()).orElse(typical);
            double weight = CouplingGraph.weight(Math.min(100, error / typical), 1);
            links.get(link.first()).put(link.second(), weight);
            links.get(link.second()).put(link.first(), weight);
        }
        return new CouplingGraph(
                links,
                IntStream.range(0, links.size())
                        .mapToDouble(errors(target))
                        .map(error -> CouplingGraph.weight(error / typical, 0))
                        .toArray(),
                usable,
                idleError(target).orElse(USUAL_IDLE_SHARE * typical) / typical);
    }

    /** The error of a typical qubit that waits for as long as a two-qubit gate takes, if the times are known. */
    private static OptionalDouble idleError(Target target) {
        double t2 = median(target, Target.Property.T2);
        double t1 = median(target, Target.Property.T1);
        return target.gates().keySet().stream()
                .filter(gate -> gate.qubits() == 2 && t1 > 0 && t2 > 0)
                .flatMapToDouble(gate -> target.duration(gate).stream())
                .map(seconds -> idleError(seconds, t1, t2))
                .min();
    }

    /** The average infidelity of waiting. */
    public static double idleError(double seconds, double t1, double t2) {
        return (3 - Math.exp(-seconds / t1) - 2 * Math.exp(-seconds / Math.min(t2, 2 * t1))) / 6;
    }
}
