package dev.quoin.draw.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a grid as SVG. */
public final class SvgDrawing {
    private static final int ROW = 48;
    private static final int CLASSICAL_ROW = 26;
    private static final String CLASSICAL = "#777";
    private static final int HALF_BOX = 14;
    private static final String DASHED = " stroke-dasharray=\"4 3\"";

    private final Grid grid;
    private final Svg svg = new Svg();

    /** Prepares to draw a grid. */
    public SvgDrawing(Grid grid) {
        this.grid = grid;
    }

    private static int width(Grid.Mark mark) {
        boolean boxed = mark.shape() == Grid.Shape.BOX || mark.shape() == Grid.Shape.NOISE;
        return mark.shape() == Grid.Shape.SIDE
                ? 0
                : Math.max(
                        2 * HALF_BOX,
                        boxed ? Svg.LETTER * Grid.cells(mark.label()) + (mark.operand() < 0 ? 12 : 36) : 0);
    }

    private static int width(List<Grid.Item> column) {
        return 10
                + column.stream()
                        .flatMapToInt(item -> IntStream.concat(
                                IntStream.of(7 * Grid.cells(item.caption())),
                                item.marks().values().stream().mapToInt(SvgDrawing::width)))
                        .max()
                        .orElse(0);
    }

    /** The document, wrapped to a width. */
    public String draw(int room) {
        int margin = 20
                + Svg.LETTER
                        * Stream.concat(grid.wires.stream(), grid.classicalWires.stream())
                                .mapToInt(Grid::cells)
                                .max()
                                .orElse(0);
        List<List<List<Grid.Item>>> pages = grid.pages(SvgDrawing::width, room - margin - 30);
        int widest = 400 * Math.min(1, grid.notes.size());
        int y = 40;
        int height = ROW * grid.wires.size() + CLASSICAL_ROW * grid.classicalWires.size() + 24;
        int firstColumn = 0;
        for (int page = 0; page < pages.size(); page++, y += height) {
            drawFrames(pages.get(page), firstColumn, margin + 6, y);
            firstColumn += pages.get(page).size();
            int end = margin
                    + 12
                    + pages.get(page).stream().mapToInt(SvgDrawing::width).sum();
            widest = Math.max(widest, end + 20);
            for (int row = 0; row < grid.wires.size(); row++) {
                svg.text(margin - 8, y + ROW * row + 4, "end", 13, grid.wires.get(row));
                svg.line(margin, y + ROW * row, end, y + ROW * row, "");
                svg.text(end + 4, y + ROW * row + 4, "start", 13, page + 1 < pages.size() ? "»" : "");
            }
            for (int wire = 0; wire < grid.classicalWires.size(); wire++) {
                svg.text(margin - 8, classicalRow(wire, y) + 4, "end", 13, grid.classicalWires.get(wire));
                svg.add(
                        "path d=\"M%1$d %2$dH%3$dm0 3H%1$d\" stroke=\"%4$s\"",
                        margin, classicalRow(wire, y) - 1, end, CLASSICAL);
            }
            int x = margin + 6;
            for (List<Grid.Item> column : pages.get(page)) {
                for (Grid.Item item : column) {
                    draw(item, x + width(column) / 2, y);
                }
                x += width(column);
            }
        }
        y -= 40;
        for (String note : grid.notes) {
            svg.text(8, y, "start", 13, note);
            y += 18;
        }
        return svg.document(widest, y);
    }

    private int classicalRow(int wire, int origin) {
        return origin + ROW * grid.wires.size() + CLASSICAL_ROW * wire - 10;
    }

    /** Outer boxes come first, and one that goes on from or to another page is left open on that side. */
    private void drawFrames(List<List<Grid.Item>> page, int firstColumn, int left, int origin) {
        int[] edges = new int[page.size() + 1];
        Arrays.setAll(edges, i -> i == 0 ? left : edges[i - 1] + width(page.get(i - 1)));
        for (int i = grid.frames.size() - 1; i >= 0; i--) {
            Grid.Frame frame = grid.frames.get(i);
            int from = frame.firstColumn() - firstColumn;
            int to = frame.lastColumn() - firstColumn;
            if (to >= 0 && from < page.size()) {
                int inset = 2 * Math.min(2, frame.depth());
                int x = from < 0 ? left - 6 : edges[from] + 2;
                int width = (to < page.size() ? edges[to] + 6 : edges[page.size()] + 6) - x;
                int top = origin + ROW * frame.top() - 32 + inset;
                int height = ROW * (frame.bottom() - frame.top()) + 52 - 2 * inset;
                svg.add("path d=\"M%d %dh%dv%dH%1$dz\" fill=\"#f2c94c\" fill-opacity=\"0.14\"", x, top, width, height);
                svg.add(
                        "path d=\"M%d %dh%d%s%dH%1$d%s\" fill=\"none\" stroke=\"#b08a1a\"",
                        x, top, width, to < page.size() ? "v" : "m0 ", height, from < 0 ? "" : "V" + top);
            }
        }
    }

    /** A double line down to the classical wires, with a dot where a block reads one and an arrow elsewhere. */
    private void drawLink(Grid.Item item, int x, int origin) {
        boolean reads = item.marks().firstEntry().getValue().shape() == Grid.Shape.SIDE;
        int from = origin + ROW * item.bottom() + (reads ? 20 : HALF_BOX);
        for (int wire : item.registers()) {
            int y = classicalRow(wire, origin);
            svg.add("path d=\"M%.1f %dV%dm3 0V%2$d\" stroke=\"%s\"", x - 1.5, from, y - 4, CLASSICAL);
            svg.add(
                    "path d=\"M%d %d%s\" fill=\"%s\"",
                    x, y, reads ? "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0" : "l-5-9h10z", CLASSICAL);
        }
    }

    private void draw(Grid.Item item, int x, int origin) {
        drawLink(item, x, origin);
        int top = origin + ROW * item.top();
        svg.text(x, top - HALF_BOX - 5, "middle", 11, item.caption());
        if (!item.isFence() && item.top() < item.bottom()) {
            svg.line(x, top, x, origin + ROW * item.bottom(), " stroke-width=\"1.5\"");
        }
        item.marks().forEach((row, mark) -> {
            int y = origin + ROW * row;
            switch (mark.shape()) {
                case ONE, ZERO ->
                    svg.add(
                            "circle cx=\"%d\" cy=\"%d\" r=\"5\" stroke=\"%s\" fill=\"%s\"",
                            x, y, Svg.INK, mark.shape() == Grid.Shape.ONE ? Svg.INK : "#fff");
                case FLIP ->
                    svg.add(
                            "path d=\"M%d %da11 11 0 1 0 22 0a11 11 0 1 0-22 0h22m-11-11v22\" stroke=\"%s\" stroke-width=\"1.5\" fill=\"#fff\"",
                            x - 11, y, Svg.INK);
                case SWAP ->
                    svg.add(
                            "path d=\"M%d %dl12 12m0-12l-12 12\" stroke=\"%s\" stroke-width=\"2\"",
                            x - 6, y - 6, Svg.INK);
                case FENCE ->
                    svg.line(
                            x,
                            y - (row == item.top() ? HALF_BOX : ROW / 2),
                            x,
                            y + (row == item.bottom() ? HALF_BOX : ROW / 2),
                            DASHED);
                case SIDE -> {}
                case METER -> {
                    box(x, y, y, mark, "#e8e8e8");
                    svg.add(
                            "path d=\"M%d %da9 9 0 0 1 18 0m-9 0l7-12\" stroke=\"%s\" fill=\"none\"",
                            x - 9, y + 5, Svg.INK);
                }
                case BOX, NOISE -> labelledBox(item, row, x, y);
            }
        });
    }

    /** Boxes on neighbouring wires are one tall box, with the operands numbered. */
    private void labelledBox(Grid.Item item, int row, int x, int y) {
        Grid.Mark mark = Objects.requireNonNull(item.marks().get(row));
        IntPredicate joined = other -> item.marks()
                        .getOrDefault(other, new Grid.Mark(Grid.Shape.FENCE, ""))
                        .shape()
                == mark.shape();
        if (!joined.test(row - 1)) {
            int rows = (int) IntStream.iterate(row, joined, next -> next + 1).count();
            box(x, y, y + ROW * (rows - 1), mark, mark.shape() == Grid.Shape.NOISE ? "#fde3d9" : "#dcebfa");
            svg.text(x + (mark.operand() < 0 ? 0 : 6), y + ROW * (rows - 1) / 2 + 5, "middle", 13, mark.label());
        }
        svg.text(
                x - width(mark) / 2 + 4,
                y + 4,
                "start",
                10,
                mark.operand() < 0 ? "" : Integer.toString(mark.operand()));
    }

    private void box(int x, int top, int bottom, Grid.Mark mark, String fill) {
        svg.add(
                "rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"3\" fill=\"%s\" stroke=\"%s\"",
                x - width(mark) / 2, top - HALF_BOX, width(mark), bottom - top + 2 * HALF_BOX, fill, Svg.INK);
    }
}
