package dev.quoin.draw.internal;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Draws a grid as SVG. */
public final class SvgDrawing {
    private static final int ROW = 48;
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
        return Math.max(
                2 * HALF_BOX, boxed ? Svg.LETTER * Grid.cells(mark.label()) + (mark.operand() < 0 ? 12 : 36) : 0);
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
                + Svg.LETTER * grid.wires.stream().mapToInt(Grid::cells).max().orElse(0);
        List<List<List<Grid.Item>>> pages = grid.pages(SvgDrawing::width, room - margin - 30);
        int widest = 400 * Math.min(1, grid.notes.size());
        int y = 40;
        for (int page = 0; page < pages.size(); page++, y += ROW * grid.wires.size() + 24) {
            int end = margin
                    + 12
                    + pages.get(page).stream().mapToInt(SvgDrawing::width).sum();
            widest = Math.max(widest, end + 20);
            for (int row = 0; row < grid.wires.size(); row++) {
                svg.text(margin - 8, y + ROW * row + 4, "end", 13, grid.wires.get(row));
                svg.line(margin, y + ROW * row, end, y + ROW * row, "");
                svg.text(end + 4, y + ROW * row + 4, "start", 13, page + 1 < pages.size() ? "»" : "");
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

    private void draw(Grid.Item item, int x, int origin) {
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
