package dev.quoin.draw.internal;

import java.util.List;
import java.util.Locale;

/** Writes an SVG document in a fixed-width font, so that the width of a text is known. */
public final class Svg {
    /** The width of a letter. */
    public static final int LETTER = 8;

    static final String INK = "#222";

    private static final List<String> COLOURS = List.of("#1f62a8", "#e8833a", "#3a9a5b", "#8a63b8");

    private final StringBuilder body = new StringBuilder();

    /** The colour of a chart's series. */
    public static String colour(int series) {
        return COLOURS.get(series % COLOURS.size());
    }

    /** Without control characters, direction marks and whatever else XML forbids or a line cannot hold. */
    static String printable(String text) {
        return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
    }

    /** Adds an element, from a format with numbers and the drawing's own words in it. */
    @SuppressWarnings("AnnotateFormatMethod")
    public void add(String format, Object... values) {
        body.append('<').append(String.format(Locale.ROOT, format, values)).append("/>\n");
    }

    void line(int x1, int y1, int x2, int y2, String style) {
        add("path d=\"M%d %dL%d %d\" stroke=\"%s\"%s", x1, y1, x2, y2, INK, style);
    }

    /** Adds text, which stays text whatever it holds. */
    public void text(int x, int y, String anchor, int size, String text) {
        String escaped =
                printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        body.append(
                text.isEmpty()
                        ? ""
                        : "<text x=\"" + x + "\" y=\"" + y + "\" text-anchor=\"" + anchor + "\" font-size=\"" + size
                                + "\">" + escaped + "</text>\n");
    }

    /** Adds text that reads upwards, centred on a place. */
    public void uprightText(int x, int y, int size, String text) {
        body.append("<g transform=\"rotate(-90 " + x + " " + y + ")\">");
        text(x, y, "middle", size, text);
        body.append("</g>\n");
    }

    /** The whole document, on a white page of this size. */
    public String document(int width, int height) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height
                + "\" viewBox=\"0 0 " + width + " " + height
                + "\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" fill=\"" + INK
                + "\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + body + "</svg>\n";
    }
}
