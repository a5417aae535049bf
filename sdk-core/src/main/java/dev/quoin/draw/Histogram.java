package dev.quoin.draw;

import dev.quoin.backend.Result;
import dev.quoin.draw.internal.Labels;
import dev.quoin.draw.internal.Scale;
import dev.quoin.draw.internal.Svg;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A bar chart of outcomes, with several series side by side. Counts have bars of one standard error. Immutable.
 *
 * <pre>{@code
 * String svg = Histogram.of("ideal", ideal).and("noisy", noisy).svg();
 * }</pre>
 */
public final class Histogram {
    private static final int MAX_OUTCOMES = 32;
    private static final int LONGEST_KEY = 64;
    private static final int BAR = 14;
    private static final int LONGEST_BAR = 420;

    private record Series(String name, Map<String, Double> shares, long shots) {
        double standardError(double share) {
            return shots == 0 ? 0 : Math.sqrt(share * (1 - share) / (double) shots);
        }
    }

    private final List<Series> series;

    private Histogram(List<Series> series) {
        this.series = series;
    }

    /** The chart of a result's counts or, if it has none, of its probabilities. */
    public static Histogram of(String name, Result result) {
        return new Histogram(List.of()).and(name, result);
    }

    /** The chart with one more series. */
    public Histogram and(String name, Result result) {
        Map<String, Double> shares = new HashMap<>();
        if (result.shots() == 0) {
            shares.putAll(result.probabilities());
        } else {
            double shots = (double) result.shots();
            result.counts().asMap().forEach((key, count) -> shares.put(key, count / shots));
        }
        return new Histogram(Stream.concat(series.stream(), Stream.of(new Series(name, shares, result.shots())))
                .toList());
    }

    /** An SVG document, with the 32 likeliest outcomes in order of key. */
    public String svg() {
        Map<String, Double> highest = new TreeMap<>();
        series.forEach(each -> each.shares.forEach((key, share) -> highest.merge(key, share, Math::max)));
        List<String> keys = highest.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(MAX_OUTCOMES)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        double longest = series.stream()
                .flatMapToDouble(
                        each -> each.shares.values().stream().mapToDouble(share -> share + each.standardError(share)))
                .filter(end -> end > 0)
                .max()
                .orElse(1);
        int margin = 24
                + Svg.LETTER
                        * Math.min(
                                LONGEST_KEY,
                                keys.stream().mapToInt(String::length).max().orElse(0));
        Svg svg = new Svg();
        int y = 12;
        for (int i = 0; i < series.size(); i++, y += 18) {
            bar(svg, margin, y, BAR, i);
            svg.text(margin + BAR + 6, y + 11, "start", 13, series.get(i).name);
        }
        y += 10;
        Scale scale = new Scale(0, longest, margin, margin + LONGEST_BAR, false);
        int bottom = y + keys.size() * (BAR * series.size() + 8);
        drawAxis(svg, scale, y - 4, bottom);
        for (String key : keys) {
            String label = key.length() <= LONGEST_KEY
                    ? key
                    : key.substring(0, LONGEST_KEY / 2 - 1) + "…" + key.substring(key.length() - LONGEST_KEY / 2);
            svg.text(margin - 8, y + BAR * series.size() / 2 + 4, "end", 13, label);
            for (int i = 0; i < series.size(); i++, y += BAR) {
                double share = series.get(i).shares.getOrDefault(key, 0.0);
                double error = series.get(i).standardError(share);
                bar(svg, margin, y, (int) Math.ceil(scale.place(share)) - margin, i);
                if (error > 0) {
                    svg.add(
                            "path d=\"M%.1f %dv7m0-3.5H%.1fm0-3.5v7\" fill=\"none\" stroke=\"#222\"",
                            scale.place(share - error), y + 3, scale.place(share + error));
                }
                svg.text((int) scale.place(share + error) + 6, y + 11, "start", 11, Labels.number(share));
            }
            y += 8;
        }
        y += 40;
        svg.text(
                margin,
                y + 10,
                "start",
                11,
                highest.size() > keys.size() ? "and " + (highest.size() - keys.size()) + " rarer outcomes" : "");
        return svg.document(margin + LONGEST_BAR + 80, y + 20);
    }

    private static void drawAxis(Svg svg, Scale scale, int top, int bottom) {
        scale.ticks().forEach((value, label) -> {
            svg.add("path d=\"M%.1f %dV%d\" stroke=\"#e4e4e4\"", scale.place(value), top, bottom + 4);
            svg.text((int) scale.place(value), bottom + 17, "middle", 11, label);
        });
        svg.add("path d=\"M%d %dV%dH%d\" fill=\"none\" stroke=\"#888\"", scale.start(), top, bottom, scale.end());
        svg.text((scale.start() + scale.end()) / 2, bottom + 35, "middle", 13, "probability");
    }

    private static void bar(Svg svg, int x, int y, int length, int colour) {
        svg.add(
                "rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"",
                x, y, length, BAR - 1, Svg.colour(colour));
    }
}
