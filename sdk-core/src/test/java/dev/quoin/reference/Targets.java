package dev.quoin.reference;

import dev.quoin.circuit.GateType;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Native gate sets and coupling graphs for tests. */
public final class Targets {
    private static final double PI = Math.PI;

    public static final Map<String, UnaryOperator<TargetBuilder>> GATE_SETS = new TreeMap<>();

    static {
        for (String names : List.of(
                "cz rz sx x",
                "ecr rz sx x",
                "cx rz sx x id",
                "prx cz",
                "cx u3",
                "iswap rx ry",
                "cp h rz",
                "csx rx t",
                "ryy ry s",
                "cy u1 u2",
                "crx U",
                "swap cx u p",
                "gpi2 ch")) {
            GATE_SETS.put(names, builder -> builder.gates(names.split(" ", -1)));
        }
        GATE_SETS.put(
                "ionq zz", builder -> builder.gates("gpi", "gpi2").gate(GateType.ZZ, AngleRange.between(0, PI / 2)));
        GATE_SETS.put(
                "ionq ms",
                builder -> builder.gates("gpi", "gpi2")
                        .gate(GateType.MS, AngleRange.ANY, AngleRange.ANY, AngleRange.between(0, PI / 2)));
        GATE_SETS.put(
                "aqt",
                builder -> builder.gates("rz")
                        .gate(GateType.R, AngleRange.between(0, PI), AngleRange.between(0, 2 * PI))
                        .gate(GateType.RXX, AngleRange.between(0, PI / 2)));
        GATE_SETS.put(
                "rigetti",
                builder -> builder.gates("rz", "cz").gate(GateType.RX, AngleRange.only(PI / 2, -PI / 2, PI, -PI)));
        GATE_SETS.put(
                "fractional",
                builder ->
                        builder.gates("rz", "sx", "x", "rx", "cz").gate(GateType.RZZ, AngleRange.between(0, PI / 2)));
        GATE_SETS.put(
                "narrow",
                builder -> builder.gates("sx")
                        .gate(GateType.RZ, AngleRange.between(0, 1))
                        .gate(GateType.RXX, AngleRange.only(PI / 4)));
    }

    private Targets() {}

    public static TargetBuilder line(int qubits) {
        TargetBuilder builder = Target.builder(qubits);
        IntStream.range(1, qubits).forEach(qubit -> builder.link(qubit - 1, qubit));
        return builder;
    }

    /** A connected target with gaps in its numbers, some gate set, and perhaps direction and calibration. */
    public static Target random(int qubits, long seed) {
        Random random = new Random(seed);
        List<Integer> labels =
                random.ints(0, qubits + 2).distinct().limit(qubits).boxed().toList();
        TargetBuilder builder = List.copyOf(GATE_SETS.values())
                .get(random.nextInt(GATE_SETS.size()))
                .apply(Target.builder(labels));
        boolean linked = random.nextInt(5) > 0;
        boolean calibrated = random.nextBoolean();
        for (int i = 1; i < qubits; i++) {
            int other = labels.get(random.nextInt(Math.max(0, i - 2), i));
            if (linked) {
                builder.link(labels.get(i), other);
            }
            if (calibrated) {
                builder.linkError(labels.get(i), other, random.nextDouble(0.05))
                        .property(other, Target.Property.READOUT_ERROR, random.nextDouble(0.05));
            }
        }
        return builder.directed(linked && random.nextBoolean()).build();
    }

    /** Rows of qubits, joined as a square lattice. */
    public static TargetBuilder grid(int rows, int columns) {
        TargetBuilder grid = Target.builder(rows * columns).gates("cz", "rz", "sx", "x");
        IntStream.range(0, rows * columns)
                .filter(node -> node % columns > 0)
                .forEach(node -> grid.link(node - 1, node));
        IntStream.range(columns, rows * columns).forEach(node -> grid.link(node - columns, node));
        return grid;
    }

    /** Rows of 15 qubits, each joined to the next through four more: 19·rows − 4 in all. */
    public static TargetBuilder heavyHex(int rows) {
        TargetBuilder lattice = Target.builder(19 * rows - 4).gates("cz", "rz", "sx", "x");
        for (int row = 0; row < rows; row++) {
            int first = 19 * row;
            IntStream.range(first + 1, first + 15).forEach(node -> lattice.link(node - 1, node));
            for (int k = 0; k < 4 && row + 1 < rows; k++) {
                int column = 2 * (row % 2) + 4 * k;
                lattice.link(first + column, first + 15 + k).link(first + 15 + k, first + 19 + column);
            }
        }
        return lattice;
    }
}
