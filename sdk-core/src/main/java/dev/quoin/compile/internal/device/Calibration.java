package dev.quoin.compile.internal.device;

import dev.quoin.compile.Target;
import dev.quoin.compile.internal.routing.CouplingGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a target's links and errors into the graph that routing works on. */
public final class Calibration {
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
                .filter(error -> error < 1)
                .sorted()
                .toArray();
        return known.length == 0 ? 0 : known[known.length / 2];
    }

    /** The working qubits and links, weighted by their errors. */
    public static CouplingGraph device(Target target) {
        List<Integer> qubits = target.qubits();
        List<Integer> usable =
                qubits.stream().filter(qubit -> isUsable(target, qubit)).toList();
        Stream<Target.Link> all = target.isAllToAll()
                ? qubits.stream()
                        .flatMap(a -> qubits.stream().filter(b -> !b.equals(a)).map(b -> new Target.Link(a, b)))
                : target.links().stream();
        List<Target.Link> working = all.filter(link -> target.connects(link.first(), link.second())
                        && isUsable(target, link.first())
                        && isUsable(target, link.second()))
                .toList();
        double[] errors = working.stream()
                .flatMapToDouble(link -> target.linkError(link.first(), link.second()).stream())
                .sorted()
                .toArray();
        double typical = errors.length == 0 ? 0.01 : Math.max(1e-6, errors[errors.length / 2]);
        List<Map<Integer, Double>> links = new ArrayList<>();
        IntStream.rangeClosed(0, qubits.get(qubits.size() - 1)).forEach(node -> links.add(new TreeMap<>()));
        for (Target.Link link : working) {
            // Mostly a count of gates, so that a detour is taken only round a link that is far worse than the rest.
            double weight = 0.75
                    + 0.25
                            * Math.min(
                                    100,
                                    target.linkError(link.first(), link.second())
                                                    .orElse(typical)
                                            / typical);
            links.get(link.first()).put(link.second(), weight);
            links.get(link.second()).put(link.first(), weight);
        }
        return new CouplingGraph(
                links,
                IntStream.range(0, links.size())
                        .mapToDouble(errors(target))
                        .map(error -> 0.25 * error / typical)
                        .toArray(),
                usable);
    }
}
