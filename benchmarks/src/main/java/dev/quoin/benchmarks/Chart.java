package dev.quoin.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Groups of horizontal bars, as SVG. */
final class Chart {
    private static final List<String> COLOURS = List.of("#7fb2e5", "#1f62a8", "#9a9a9a", "#c9c9c9");

    private Chart() {}

    static String of(String title, Map<String, Map<String, Double>> groups) {
        double scale = 400
                / groups.values().stream()
                        .flatMap(bars -> bars.values().stream())
                        .max(Double::compare)
                        .orElseThrow();
        StringBuilder body = new StringBuilder();
        int y = 44;
        for (Map.Entry<String, Map<String, Double>> group : groups.entrySet()) {
            body.append(String.format(
                    Locale.ROOT, "<text x=\"12\" y=\"%d\" font-weight=\"bold\">%s</text>%n", y + 12, group.getKey()));
            int colour = 0;
            for (Map.Entry<String, Double> bar : group.getValue().entrySet()) {
                double width = bar.getValue() * scale;
                body.append(String.format(
                        Locale.ROOT,
                        "<text x=\"184\" y=\"%d\" text-anchor=\"end\">%s</text><rect x=\"190\" y=\"%d\" width=\"%.1f\" height=\"15\" fill=\"%s\"/><text x=\"%.1f\" y=\"%1$d\">%.1f</text>%n",
                        y + 12,
                        bar.getKey(),
                        y,
                        width,
                        COLOURS.get(colour++),
                        196 + width,
                        bar.getValue()));
                y += 18;
            }
            y += 14;
        }
        return String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"640\" height=\"%d\" font-family=\"sans-serif\" font-size=\"12\">%n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/><text x=\"12\" y=\"24\" font-size=\"14\">%s</text>%n%s</svg>%n",
                y,
                title,
                body);
    }
}
