package dev.quoin.faulttolerance.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Where a CSS code's qubits are, and in which order its stabilizers meet them.
 *
 * @param data the coordinates of each data qubit
 * @param checks the stabilizers, in the order of their ancillas
 * @param observable the data qubits whose parity is the logical result
 * @param xBasis whether the data qubits are prepared and read in the X basis
 */
public record CodeLayout(
        SortedMap<Integer, List<Integer>> data, List<Check> checks, List<Integer> observable, boolean xBasis) {
    /** A stabilizer. {@code partners} has the data qubit that its ancilla meets in each layer of CX gates, if any. */
    record Check(int ancilla, List<Integer> place, boolean isX, List<OptionalInt> partners) {}

    /** These orders keep an error on an ancilla from spreading along a logical operator. */
    private static final int[][] X_ORDER = {{1, 1}, {-1, 1}, {1, -1}, {-1, -1}};

    private static final int[][] Z_ORDER = {{1, 1}, {1, -1}, {-1, 1}, {-1, -1}};

    /** Data qubits and ancillas by turns along a line. */
    public static CodeLayout repetition(int distance) {
        SortedMap<Integer, List<Integer>> data = new TreeMap<>();
        IntStream.range(0, distance).forEach(i -> data.put(2 * i, List.of(2 * i)));
        List<Check> checks = IntStream.iterate(1, q -> q < 2 * distance - 1, q -> q + 2)
                .mapToObj(q -> new Check(q, List.of(q), false, List.of(OptionalInt.of(q - 1), OptionalInt.of(q + 1))))
                .toList();
        return new CodeLayout(data, checks, List.of(data.lastKey()), false);
    }

    /** Data qubits at odd coordinates, and ancillas at even ones in a chequerboard of X and Z. */
    public static CodeLayout surface(int distance, boolean xBasis) {
        int side = 2 * distance;
        SortedMap<Integer, List<Integer>> data = new TreeMap<>();
        List<Integer> observable = new ArrayList<>();
        List<Check> checks = new ArrayList<>();
        for (int y = 0; y <= side; y++) {
            for (int x = y % 2; x <= side; x += 2) {
                boolean isX = (x + y) % 4 == 2;
                if (y % 2 == 1) {
                    data.put(qubit(x, y, side), List.of(x, y));
                    if ((xBasis ? x : y) == 1) {
                        observable.add(qubit(x, y, side));
                    }
                } else if ((isX ? x : y) % side != 0) {
                    checks.add(new Check(qubit(x, y, side), List.of(x, y), isX, partners(x, y, isX, side)));
                }
            }
        }
        return new CodeLayout(data, checks, observable, xBasis);
    }

    private static int qubit(int x, int y, int side) {
        return x + y / 2 * (side + 1);
    }

    private static List<OptionalInt> partners(int x, int y, boolean isX, int side) {
        return Arrays.stream(isX ? X_ORDER : Z_ORDER)
                .map(step -> Math.min(x + step[0], y + step[1]) < 0 || Math.max(x + step[0], y + step[1]) > side
                        ? OptionalInt.empty()
                        : OptionalInt.of(qubit(x + step[0], y + step[1], side)))
                .toList();
    }
}
