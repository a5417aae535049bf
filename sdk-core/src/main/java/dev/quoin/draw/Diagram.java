package dev.quoin.draw;

import dev.quoin.circuit.Circuit;
import dev.quoin.draw.internal.Grid;
import dev.quoin.draw.internal.SvgDrawing;
import dev.quoin.draw.internal.TextDrawing;

/**
 * A picture of a circuit. A sub-circuit is one box; draw {@link Circuit#inline} to see inside. Immutable.
 *
 * <pre>{@code
 * System.out.println(Diagram.of(circuit).text(100));
 * }</pre>
 */
public final class Diagram {
    private static final int SVG_WIDTH = 1280;

    private final Circuit circuit;

    private Diagram(Circuit circuit) {
        this.circuit = circuit;
    }

    /** The picture of a circuit. */
    public static Diagram of(Circuit circuit) {
        return new Diagram(circuit);
    }

    /** Lines of box-drawing characters, wrapped to a width. */
    public String text(int width) {
        return new TextDrawing(new Grid(circuit, Grid.Style.TEXT), false).draw(width);
    }

    /** The same in ASCII alone. */
    public String ascii(int width) {
        return new TextDrawing(new Grid(circuit, Grid.Style.ASCII), true).draw(width);
    }

    /** An SVG document, with a double wire for each classical register and a box around each condition or loop. A long circuit is wrapped. */
    public String svg() {
        return new SvgDrawing(new Grid(circuit, Grid.Style.PICTURE)).draw(SVG_WIDTH);
    }

    @Override
    public String toString() {
        return text(100);
    }
}
