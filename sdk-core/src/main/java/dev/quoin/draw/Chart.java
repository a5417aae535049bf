package dev.quoin.draw;

import dev.quoin.draw.internal.Scale;
import dev.quoin.draw.internal.Svg;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Points with error bars, and curves, on linear or logarithmic axes. Immutable.
 *
 * <pre>{@code
 * String svg = Chart.of("Decay", "seconds", "signal").points("measured", points).curve("fit", t -> Math.exp(-t)).svg();
 * }</pre>
 */
public final class Chart {
    private static final int LEFT = 84;
    private static final int TOP = 40;
    private static final int WIDTH = 540;
    private static final int HEIGHT = 320;
    private static final int LEGEND_LINE = 18;
    private static final int CURVE_STEP = 4;

    /** It has points or a curve. */
    private record Series(
            String name,
            List<DataPoint> points,
            boolean joined,
            @Nullable DoubleUnaryOperator curve) {}

    private final String title;
    private final String xName;
    private final String yName;
    private final List<Series> series;

    private final boolean logarithmic;

    private Chart(String title, String xName, String yName, List<Series> series, boolean logarithmic) {
        if (logarithmic
                && series.stream().flatMap(each -> each.points.stream()).anyMatch(p -> p.x() <= 0 || p.y() <= 0)) {
            throw new IllegalArgumentException(
                    "logarithmic axes show positive values only; leave the other points out");
        }
        this.logarithmic = logarithmic;
        this.title = title;
        this.xName = xName;
        this.yName = yName;
        this.series = series;
    }

    /** An empty chart, with the names of its axes. */
    public static Chart of(String title, String xName, String yName) {
        return new Chart(title, xName, yName, List.of(), false);
    }

    /** The chart with both axes logarithmic. Its points must be positive. */
    public Chart logarithmic() {
        return new Chart(title, xName, yName, series, true);
    }

    /** The chart with more points. Each has a bar of one standard error. */
    public Chart points(String name, List<DataPoint> points) {
        return with(new Series(name, List.copyOf(points), false, null));
    }

    /** The chart with more {@link #points}, joined by straight lines. */
    public Chart line(String name, List<DataPoint> points) {
        return with(new Series(name, List.copyOf(points), true, null));
    }

    /** The chart with a curve, which is drawn as far as the points reach. */
    public Chart curve(String name, DoubleUnaryOperator function) {
        return with(new Series(name, List.of(), false, function));
    }

    private Chart with(Series more) {
        return new Chart(
                title,
                xName,
                yName,
                Stream.concat(series.stream(), Stream.of(more)).toList(),
                logarithmic);
    }

    private Scale scale(DoubleStream values, int start, int end) {
        return logarithmic ? Scale.logarithmic(values, start, end) : Scale.of(values, start, end);
    }

    /** An SVG document. */
    public String svg() {
        List<DataPoint> all =
                series.stream().flatMap(each -> each.points.stream()).toList();
        Scale x = scale(all.stream().mapToDouble(DataPoint::x), LEFT, LEFT + WIDTH);
        Scale y = scale(
                all.stream()
                        .flatMapToDouble(point -> DoubleStream.of(lowest(point), point.y() + point.standardError())),
                TOP + HEIGHT,
                TOP);
        Svg svg = new Svg();
        drawAxes(svg, x, y);
        int line = TOP + HEIGHT + 66;
        for (int i = 0; i < series.size(); i++, line += LEGEND_LINE) {
            Series each = series.get(i);
            String colour = Svg.colour(i);
            if (each.curve == null) {
                if (each.joined) {
                    drawLine(svg, each.points, x, y, colour);
                }
                each.points.forEach(point -> drawPoint(svg, point, x, y, colour));
                svg.add("circle cx=\"%d\" cy=\"%d\" r=\"3.5\" fill=\"%s\"", LEFT + 8, line - 4, colour);
            } else {
                drawCurve(svg, each.curve, x, y, colour);
                svg.add("path d=\"M%d %dh16\" stroke=\"%s\" stroke-width=\"2\"", LEFT, line - 4, colour);
            }
            svg.text(LEFT + 24, line, "start", 13, each.name);
        }
        int longest = Stream.concat(Stream.of(title), series.stream().map(Series::name))
                .mapToInt(String::length)
                .max()
                .orElse(0);
        return svg.document(LEFT + Math.max(WIDTH, Svg.LETTER * longest) + 40, line);
    }

    /** A bar that reaches nearly to 0 would stretch a logarithmic axis without end. */
    private double lowest(DataPoint point) {
        double end = point.y() - point.standardError();
        return logarithmic ? Math.max(end, point.y() / 4) : end;
    }

    private void drawAxes(Svg svg, Scale x, Scale y) {
        svg.text(LEFT, TOP - 16, "start", 13, title);
        x.ticks().forEach((value, label) -> {
            svg.add("path d=\"M%.1f %dv%d\" stroke=\"#e4e4e4\"", x.place(value), TOP, HEIGHT);
            svg.text((int) x.place(value), TOP + HEIGHT + 18, "middle", 11, label);
        });
        y.ticks().forEach((value, label) -> {
            svg.add("path d=\"M%d %.1fh%d\" stroke=\"#e4e4e4\"", LEFT, y.place(value), WIDTH);
            svg.text(LEFT - 6, (int) y.place(value) + 4, "end", 11, label);
        });
        svg.add(
                "rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#888\"",
                LEFT, TOP, WIDTH, HEIGHT);
        svg.text(LEFT + WIDTH / 2, TOP + HEIGHT + 40, "middle", 13, xName);
        svg.uprightText(20, TOP + HEIGHT / 2, 13, yName);
    }

    private static void drawPoint(Svg svg, DataPoint point, Scale x, Scale y, String colour) {
        double middle = x.place(point.x());
        svg.add(
                "path d=\"M%.1f %.1fh6m-3 0V%.1fm-3 0h6\" fill=\"none\" stroke=\"%s\"",
                middle - 3,
                y.place(point.y() - point.standardError()),
                y.place(point.y() + point.standardError()),
                colour);
        svg.add("circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"", middle, y.place(point.y()), colour);
    }

    private static void drawLine(Svg svg, List<DataPoint> points, Scale x, Scale y, String colour) {
        String corners = points.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x.place(point.x()), y.place(point.y())))
                .collect(Collectors.joining(" "));
        svg.add("polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\"", corners, colour);
    }

    private static void drawCurve(Svg svg, DoubleUnaryOperator curve, Scale x, Scale y, String colour) {
        StringBuilder path = new StringBuilder();
        boolean joined = false;
        for (int place = LEFT; place <= LEFT + WIDTH; place += CURVE_STEP) {
            double height = y.place(curve.applyAsDouble(x.value(place)));
            boolean inside = height >= TOP && height < TOP + HEIGHT;
            path.append(inside ? String.format(Locale.ROOT, "%s%d %.1f", joined ? "L" : "M", place, height) : "");
            joined = inside;
        }
        svg.add("path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"", path, colour);
    }
}
