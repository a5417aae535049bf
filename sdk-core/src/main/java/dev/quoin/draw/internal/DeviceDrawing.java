package dev.quoin.draw.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a device, with a circuit on it, as SVG. */
public final class DeviceDrawing {
    private static final int EDGE = 62;
    private static final int RADIUS = 14;
    private static final int MARGIN = 50;
    private static final String USED = "#1f62a8";
    private static final String UNKNOWN = "#d4d4d4";

    private final Target target;
    private final Svg svg = new Svg();
    private final Map<Integer, Integer> nodes = new LinkedHashMap<>();
    private final Set<Target.Link> links = new LinkedHashSet<>();
    private final Set<Target.Link> usedLinks = new LinkedHashSet<>();
    private final Set<Integer> usedQubits = new HashSet<>();
    private final List<Integer> starts;
    private final int[][] places;

    /** The circuit is on the device's own qubits. */
    public DeviceDrawing(Target target, Circuit circuit) {
        this.target = target;
        target.qubits().forEach(qubit -> nodes.put(qubit, nodes.size()));
        target.links().forEach(link -> links.add(ordered(link.first(), link.second())));
        circuit.forEach(operation -> {
            if (!(operation instanceof Operation.Barrier)) {
                usedQubits.addAll(operation.qubits());
            }
            if (operation instanceof Operation.Apply && operation.qubits().size() == 2) {
                usedLinks.add(
                        ordered(operation.qubits().get(0), operation.qubits().get(1)));
            }
        });
        links.addAll(usedLinks);
        starts = circuit.layout().map(Layout::initial).orElse(List.of());
        places = Arrays.stream(target.isAllToAll() ? ring() : StressLayout.of(neighbours()))
                .map(axis -> {
                    double least = Arrays.stream(axis).min().orElse(0);
                    return Arrays.stream(axis)
                            .mapToInt(value -> MARGIN + (int) Math.round(EDGE * (value - least)))
                            .toArray();
                })
                .toArray(int[][]::new);
    }

    private static Target.Link ordered(int a, int b) {
        return new Target.Link(Math.min(a, b), Math.max(a, b));
    }

    private int node(int qubit) {
        return Objects.requireNonNull(nodes.get(qubit));
    }

    private List<List<Integer>> neighbours() {
        List<List<Integer>> neighbours = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(nodes.size())
                .toList();
        for (Target.Link link : links) {
            neighbours.get(node(link.first())).add(node(link.second()));
            neighbours.get(node(link.second())).add(node(link.first()));
        }
        return neighbours;
    }

    private double[][] ring() {
        double step = 2 * Math.PI / nodes.size();
        double radius = Math.max(1, 0.8 / step);
        return new double[][] {
            IntStream.range(0, nodes.size())
                    .mapToDouble(i -> radius * Math.sin(i * step))
                    .toArray(),
            IntStream.range(0, nodes.size())
                    .mapToDouble(i -> -radius * Math.cos(i * step))
                    .toArray()
        };
    }

    /** The document. */
    public String draw() {
        Function<Target.Link, OptionalDouble> linkError = link -> target.linkError(link.first(), link.second());
        Function<Integer, OptionalDouble> readoutError = qubit -> target.property(qubit, Target.Property.READOUT_ERROR);
        DoubleSummaryStatistics linkErrors = range(links.stream().map(linkError));
        DoubleSummaryStatistics readoutErrors = range(nodes.keySet().stream().map(readoutError));
        String title = target.name() + ": " + nodes.size() + " qubits"
                + (target.isAllToAll() ? ", any two of which can share a gate" : "");
        svg.text(12, 20, "start", 13, title);
        usedLinks.forEach(link -> drawLink(link, USED, 13, ""));
        links.forEach(link -> {
            boolean dead =
                    !target.connects(link.first(), link.second()) && !target.connects(link.second(), link.first());
            drawLink(link, dead ? Svg.INK : colour(linkError.apply(link), linkErrors), dead ? 1 : 7, dead ? "3 3" : "");
        });
        nodes.keySet().forEach(qubit -> drawQubit(qubit, colour(readoutError.apply(qubit), readoutErrors)));
        int y = Arrays.stream(places[1]).max().orElse(0) + MARGIN;
        y = drawKey("qubits: readout error", readoutErrors, y);
        y = drawKey("links: gate error", linkErrors, y);
        svg.text(
                12,
                y,
                "start",
                11,
                usedQubits.isEmpty() ? "" : "The circuit's part is outlined, and q0 marks where its qubit 0 starts.");
        int width = Math.max(
                Math.max(520, 24 + Svg.LETTER * title.length()),
                Arrays.stream(places[0]).max().orElse(0) + MARGIN);
        return svg.document(width, y + 12);
    }

    /** An error of 1 marks a part as dead, and is left out. */
    private static DoubleSummaryStatistics range(Stream<OptionalDouble> errors) {
        return errors.flatMapToDouble(OptionalDouble::stream)
                .filter(error -> error > 0 && error < 1)
                .summaryStatistics();
    }

    private static String colour(OptionalDouble error, DoubleSummaryStatistics range) {
        if (error.isEmpty()) {
            return UNKNOWN;
        }
        double share = Math.log(error.getAsDouble() / range.getMin()) / Math.log(range.getMax() / range.getMin());
        return shade(error.getAsDouble() >= 1 ? 1 : share > 0 ? share : 0);
    }

    /** From pale yellow to red. */
    private static String shade(double share) {
        return String.format(
                Locale.ROOT,
                "#%02x%02x%02x",
                253 - (int) (23 * share),
                236 - (int) (156 * share),
                160 - (int) (100 * share));
    }

    private void drawLink(Target.Link link, String colour, int width, String dashes) {
        int a = node(link.first());
        int b = node(link.second());
        svg.add(
                "path d=\"M%d %dL%d %d\" stroke=\"%s\" stroke-width=\"%d\" stroke-dasharray=\"%s\"",
                places[0][a],
                places[1][a],
                places[0][b],
                places[1][b],
                colour,
                width,
                dashes.isEmpty() ? "none" : dashes);
    }

    private void drawQubit(int qubit, String colour) {
        int x = places[0][node(qubit)];
        int y = places[1][node(qubit)];
        boolean used = usedQubits.contains(qubit) || starts.contains(qubit);
        svg.add(
                "circle cx=\"%d\" cy=\"%d\" r=\"%d\" fill=\"%s\" stroke=\"%s\" stroke-width=\"%d\"",
                x, y, RADIUS, colour, used ? USED : "#888", used ? 4 : 1);
        svg.text(x, y + 4, "middle", 11, Integer.toString(qubit));
        if (starts.contains(qubit)) {
            String name = "q" + starts.indexOf(qubit);
            svg.add(
                    "rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"14\" rx=\"3\" fill=\"#fff\" stroke=\"%s\"",
                    x + 8, y - 26, 7 * name.length() + 5, USED);
            svg.text(x + 11, y - 15, "start", 11, name);
        }
    }

    private int drawKey(String name, DoubleSummaryStatistics range, int y) {
        if (range.getCount() == 0) {
            return y;
        }
        svg.text(12, y, "start", 11, name);
        svg.text(234, y, "end", 11, Labels.number(range.getMin()));
        boolean varies = range.getMax() > range.getMin();
        for (int i = 0; i < (varies ? 10 : 1); i++) {
            svg.add(
                    "rect x=\"%d\" y=\"%d\" width=\"12\" height=\"12\" fill=\"%s\"",
                    240 + 12 * i, y - 10, shade(i / 9.0));
        }
        svg.text(366, y, "start", 11, varies ? Labels.number(range.getMax()) : "");
        return y + 18;
    }
}
