package dev.quoin.draw;

import dev.quoin.backend.Result;
import dev.quoin.draw.internal.Labels;
import dev.quoin.draw.internal.Svg;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A bar chart of outcomes, with several series side by side. Immutable.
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

    private record Series(String name, Map<String, Double> shares) {}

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
        return new Histogram(Stream.concat(series.stream(), Stream.of(new Series(name, shares)))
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
        double scale =
                LONGEST_BAR / highest.values().stream().max(Double::compare).orElse(1.0);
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
        for (String key : keys) {
            String label = key.length() <= LONGEST_KEY
                    ? key
                    : key.substring(0, LONGEST_KEY / 2 - 1) + "…" + key.substring(key.length() - LONGEST_KEY / 2);
            svg.text(margin - 8, y + BAR * series.size() / 2 + 4, "end", 13, label);
            for (int i = 0; i < series.size(); i++, y += BAR) {
                double share = series.get(i).shares.getOrDefault(key, 0.0);
                bar(svg, margin, y, (int) Math.ceil(share * scale), i);
                svg.text(margin + (int) (share * scale) + 6, y + 11, "start", 11, Labels.number(share));
            }
            y += 8;
        }
        svg.text(
                margin,
                y + 10,
                "start",
                11,
                highest.size() > keys.size() ? "and " + (highest.size() - keys.size()) + " rarer outcomes" : "");
        return svg.document(margin + LONGEST_BAR + 80, y + 20);
    }

    private static void bar(Svg svg, int x, int y, int length, int colour) {
        svg.add(
                "rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"",
                x, y, length, BAR - 1, Svg.colour(colour));
    }
}
