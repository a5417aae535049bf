package dev.quoin.draw.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A circuit laid out in columns, apart from how it is drawn. */
public final class Grid {
    private static final int MAX_CELLS = 2_000_000;

    /** What the layout is for. */
    public enum Style {
        /** Box-drawing characters. */
        TEXT,
        /** ASCII alone. */
        ASCII,
        /** A picture, which has classical wires, and boxes around blocks. */
        PICTURE
    }

    /** The box around a block, which is {@code depth} others deep. */
    record Frame(int firstColumn, int lastColumn, int top, int bottom, int depth) {}

    enum Shape {
        BOX,
        NOISE,
        METER,
        ONE,
        ZERO,
        FLIP,
        SWAP,
        FENCE,
        /** One end of a {@link Frame}. */
        SIDE
    }

    /** {@code operand} numbers the boxes of a gate that has several, and is otherwise −1. */
    record Mark(Shape shape, String label, int operand) {
        Mark(Shape shape, String label) {
            this(shape, label, -1);
        }
    }

    /** Marks by row, joined by a line, with a caption above, and linked to some classical wires. */
    record Item(NavigableMap<Integer, Mark> marks, String caption, List<Integer> registers) {
        int top() {
            return marks.firstKey();
        }

        int bottom() {
            return marks.lastKey();
        }

        boolean isFence() {
            return marks.firstEntry().getValue().shape == Shape.FENCE
                    || marks.firstEntry().getValue().shape == Shape.SIDE;
        }
    }

    final List<String> wires = new ArrayList<>();
    final List<List<Item>> columns = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final List<String> classicalWires = new ArrayList<>();
    final List<Frame> frames = new ArrayList<>();
    private final Style style;
    private final Map<Integer, Integer> wireOfBit = new HashMap<>();
    private int depth;
    private final Labels labels;
    private final Map<Integer, Integer> rows = new HashMap<>();
    private final int[] reached;
    /** The first column in which each bit has its latest value, and the first in which it is no longer read. */
    private final Map<Integer, Integer> written = new HashMap<>();

    private final Map<Integer, Integer> read = new HashMap<>();

    /** Lays a circuit out. */
    public Grid(Circuit circuit, Style style) {
        this.style = style;
        labels = new Labels(circuit, style == Style.ASCII);
        // Each link to a classical wire takes a column of its own, which a very large picture has no room for.
        boolean linked = style == Style.PICTURE && (long) circuit.size() * circuit.qubits() < MAX_CELLS / 4;
        for (Register register : circuit.classicalRegisters()) {
            if (linked && register.kind() == Register.Kind.BITS) {
                register.indices().forEach(bit -> wireOfBit.put(bit, classicalWires.size()));
                classicalWires.add(labels.clean(register.name()));
            }
        }
        // A device has many more qubits than a circuit uses.
        Set<Integer> shown = new TreeSet<>();
        circuit.forEach(operation -> shown.addAll(operation.qubits()));
        IntStream.range(0, circuit.isPhysical() ? 0 : circuit.qubits()).forEach(shown::add);
        for (int qubit : shown) {
            rows.put(qubit, wires.size());
            wires.add(labels.clean(Labels.element(circuit.quantumRegisters(), qubit)));
        }
        reached = new int[wires.size()];
        circuit.operations().forEach(operation -> add(operation, List.of()));
    }

    /** An operation that has no qubits is drawn across those of the block that it is in, or across all. */
    private void add(Operation operation, List<Integer> enclosing) {
        List<Integer> span = !operation.qubits().isEmpty()
                ? operation.qubits()
                : enclosing.isEmpty() ? List.copyOf(rows.keySet()) : enclosing;
        if (style == Style.PICTURE && !span.isEmpty() && !operation.bodies().isEmpty()) {
            frame(operation, span);
        } else if (operation instanceof Operation.If choice) {
            String test = "if " + labels.expression(choice.condition());
            if (choice.otherwise().isEmpty()
                    && choice.then().size() == 1
                    && choice.then().get(0) instanceof Operation.Apply only
                    && !only.qubits().isEmpty()) {
                place(marks(only), test, choice);
            } else {
                block(test, choice.then(), choice, span);
                block(choice.otherwise().isEmpty() ? "" : "else", choice.otherwise(), choice, span);
                fence("end if", choice, span);
            }
        } else if (operation instanceof Operation.While loop) {
            block("while " + labels.expression(loop.condition()), loop.body(), loop, span);
            fence("end while", loop, span);
        } else if (operation instanceof Operation.Apply apply && apply.qubits().isEmpty()) {
            fence(labels.gate(apply.gate()), apply, span);
        } else if (operation instanceof Operation.Assign assign) {
            fence(labels.expression(assign.target()) + "=" + labels.expression(assign.value()), assign, span);
        } else if (operation instanceof Operation.ReadoutError error) {
            fence("misread " + labels.bit(error.bit()), error, span);
        } else if (operation instanceof Operation.Barrier) {
            fence("", operation, span);
        } else {
            place(
                    marks(operation),
                    operation instanceof Operation.Measure measure ? caption(measure.bit()) : "",
                    operation);
        }
    }

    /** A classical wire names the register already. */
    private String caption(int bit) {
        String name = labels.bit(bit);
        return wireOfBit.containsKey(bit) && name.contains("[") ? name.substring(name.lastIndexOf('[')) : name;
    }

    private void frame(Operation block, List<Integer> span) {
        Expr condition = block instanceof Operation.While loop ? loop.condition() : ((Operation.If) block).condition();
        Map<Integer, Mark> side = across(span, Shape.SIDE);
        Set<Integer> tested = new Operation.If(condition, List.of(), List.of()).bitsRead();
        int first = place(side, block.name() + " " + labels.expression(condition), block, tested);
        depth++;
        for (int i = 0; i < block.bodies().size(); i++) {
            if (i > 0 && !block.bodies().get(i).isEmpty()) {
                place(across(span, Shape.FENCE), "else", block, Set.of());
            }
            block.bodies().get(i).forEach(inner -> add(inner, span));
        }
        depth--;
        int last = place(side, "", block, Set.of());
        IntSummaryStatistics range = span.stream().mapToInt(this::row).summaryStatistics();
        frames.add(new Frame(first, last, range.getMin(), range.getMax(), depth));
    }

    private static Map<Integer, Mark> across(List<Integer> span, Shape shape) {
        return span.stream().collect(Collectors.toMap(qubit -> qubit, qubit -> new Mark(shape, "")));
    }

    private int row(int qubit) {
        return Objects.requireNonNull(rows.get(qubit));
    }

    private void block(String caption, List<Operation> body, Operation whole, List<Integer> span) {
        if (!caption.isEmpty()) {
            fence(caption, whole, span);
        }
        body.forEach(inner -> add(inner, span));
    }

    private void fence(String caption, Operation operation, List<Integer> span) {
        if (span.isEmpty()) {
            notes.add(labels.clean(caption));
        } else {
            place(across(span, Shape.FENCE), caption, operation);
        }
    }

    private Map<Integer, Mark> marks(Operation operation) {
        List<Integer> qubits = operation.qubits();
        List<Boolean> controls =
                operation instanceof Operation.Apply apply ? apply.gate().controls() : List.of();
        Gate base = operation instanceof Operation.Apply apply ? apply.gate().base() : null;
        // A phase under controls is drawn on the last of them.
        boolean onControl = controls.size() == qubits.size();
        String label = base != null
                ? labels.gate(base)
                : operation instanceof Operation.Delay delay
                        ? "wait " + Labels.number(delay.duration())
                                + (delay.unit() == Operation.Delay.Unit.DT ? "dt" : "s")
                        : operation instanceof Operation.Measure ? "M" : operation.name();
        Shape shape = operation instanceof Operation.Noise
                ? Shape.NOISE
                : operation instanceof Operation.Measure
                        ? Shape.METER
                        : base != null && base.is(GateType.SWAP)
                                ? Shape.SWAP
                                : base != null && !controls.isEmpty() && base.is(GateType.X)
                                        ? Shape.FLIP
                                        : base != null && !controls.isEmpty() && base.is(GateType.Z)
                                                ? Shape.ONE
                                                : Shape.BOX;
        Map<Integer, Mark> marks = new HashMap<>();
        for (int i = 0; i < qubits.size(); i++) {
            marks.put(
                    qubits.get(i),
                    i >= controls.size()
                            ? new Mark(
                                    shape,
                                    labels.clean(label),
                                    qubits.size() - controls.size() > 1 ? i - controls.size() : -1)
                            : onControl && i == qubits.size() - 1
                                    ? new Mark(Shape.BOX, labels.clean(label + (controls.get(i) ? " on 1" : " on 0")))
                                    : new Mark(controls.get(i) ? Shape.ONE : Shape.ZERO, ""));
        }
        return marks;
    }

    private void place(Map<Integer, Mark> byQubit, String caption, Operation operation) {
        place(
                byQubit,
                caption,
                operation,
                operation.bitsWritten().isEmpty() ? operation.bitsRead() : operation.bitsWritten());
    }

    /** Returns the column. A link to classical wires keeps the rows that it crosses clear. */
    private int place(Map<Integer, Mark> byQubit, String caption, Operation operation, Set<Integer> linkedBits) {
        NavigableMap<Integer, Mark> marks = new TreeMap<>();
        byQubit.forEach((qubit, mark) -> marks.put(row(qubit), mark));
        List<Integer> registers = linkedBits.stream()
                .map(wireOfBit::get)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        Item item = new Item(marks, labels.clean(caption), registers);
        int end = registers.isEmpty() ? item.bottom() + 1 : reached.length;
        int column = IntStream.concat(
                        Arrays.stream(reached, item.top(), end),
                        Stream.concat(
                                        Stream.concat(operation.bitsRead().stream(), operation.bitsWritten().stream())
                                                .map(bit -> written.getOrDefault(bit, 0)),
                                        operation.bitsWritten().stream().map(bit -> read.getOrDefault(bit, 0)))
                                .mapToInt(at -> at))
                .max()
                .orElse(0);
        Arrays.fill(reached, item.top(), end, column + 1);
        operation.bitsWritten().forEach(bit -> written.put(bit, column + 1));
        operation.bitsRead().forEach(bit -> read.merge(bit, column + 1, Math::max));
        if ((long) column * wires.size() > MAX_CELLS) {
            throw new QuoinException("the picture would have more than " + MAX_CELLS
                    + " places for gates; draw a part of the circuit, or make sub-circuits of it");
        } else if (column == columns.size()) {
            columns.add(new ArrayList<>());
        }
        columns.get(column).add(item);
        return column;
    }

    /** Cuts the columns into pages no wider than {@code room}, but for a single column that is. */
    List<List<List<Item>>> pages(ToIntFunction<List<Item>> width, int room) {
        List<List<List<Item>>> pages = new ArrayList<>(List.of(new ArrayList<>()));
        int used = 0;
        for (List<Item> column : columns) {
            if (used > 0 && used + width.applyAsInt(column) > room) {
                pages.add(new ArrayList<>());
                used = 0;
            }
            pages.get(pages.size() - 1).add(column);
            used += width.applyAsInt(column);
        }
        return pages;
    }

    /** How many cells of a terminal some text takes. */
    static int cells(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK
                        ? 0
                        : (c >= 0x2E80 && c < 0xD7A4) || c >= 0x1F300 ? 2 : 1)
                .sum();
    }
}
