package dev.quoin.draw.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Draws a grid in characters: a line for each wire, and above it a line for captions and links. */
public record TextDrawing(Grid grid, boolean ascii) {
    private String sign(String unicode, String plain) {
        return ascii ? plain : unicode;
    }

    private String text(Grid.Mark mark) {
        String label = mark.label() + (mark.operand() < 0 ? "" : ":" + mark.operand());
        return switch (mark.shape()) {
            case BOX, METER -> sign("┤", "[") + label + sign("├", "]");
            case NOISE -> "~" + label + "~";
            case ONE -> sign("●", "*");
            case ZERO -> sign("○", "o");
            case FLIP -> sign("⊕", "(+)");
            case SWAP -> sign("╳", "x");
            case FENCE, SIDE -> sign("┊", ":");
        };
    }

    private int width(List<Grid.Item> column) {
        return 1
                + (1
                        | column.stream()
                                .flatMap(item -> Stream.concat(
                                        Stream.of(item.caption()),
                                        item.marks().values().stream().map(this::text)))
                                .mapToInt(Grid::cells)
                                .max()
                                .orElse(0));
    }

    /** The lines, wrapped to a width. */
    public String draw(int room) {
        int margin = grid.wires.stream().mapToInt(Grid::cells).max().orElse(0);
        List<List<List<Grid.Item>>> pages = grid.pages(this::width, room - margin - 4);
        StringBuilder out = new StringBuilder();
        for (int page = 0; page < pages.size(); page++) {
            StringBuilder[] lines = new StringBuilder[2 * grid.wires.size()];
            String start = page == 0 ? sign("─", "-") : sign("«", "<");
            Arrays.setAll(
                    lines,
                    i -> new StringBuilder(
                            i % 2 == 0
                                    ? " ".repeat(margin + 2)
                                    : " ".repeat(margin - Grid.cells(grid.wires.get(i / 2))) + grid.wires.get(i / 2)
                                            + " " + start));
            pages.get(page).forEach(column -> append(column, lines));
            for (int i = 0; i < lines.length; i++) {
                String line = lines[i].append(
                                i % 2 == 0 ? "" : sign("─", "-") + (page + 1 < pages.size() ? sign("»", ">") : ""))
                        .toString()
                        .stripTrailing();
                out.append(i == 0 && page > 0 ? "\n" : "").append(i == 0 && line.isEmpty() ? "" : line + "\n");
            }
        }
        grid.notes.forEach(note -> out.append(note).append('\n'));
        return out.toString();
    }

    private void append(List<Grid.Item> column, StringBuilder[] lines) {
        String[] cells = new String[lines.length];
        Arrays.fill(cells, "");
        for (Grid.Item item : column) {
            cells[2 * item.top()] = item.caption();
            for (int i = 2 * item.top() + 1; i <= 2 * item.bottom() + 1; i++) {
                Grid.Mark mark = i % 2 == 0 ? null : item.marks().get(i / 2);
                cells[i] = mark != null
                        ? text(mark)
                        : item.isFence()
                                ? (i % 2 == 0 ? sign("┊", ":") : "")
                                : i % 2 == 0 ? sign("│", "|") : sign("┼", "|");
            }
        }
        int width = width(column);
        for (int i = 0; i < lines.length; i++) {
            String fill = i % 2 == 0 ? " " : sign("─", "-");
            int spare = width - Grid.cells(cells[i]);
            lines[i].append(fill.repeat((spare + 1) / 2)).append(cells[i]).append(fill.repeat(spare / 2));
        }
    }
}
