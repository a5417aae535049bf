package dev.quoin.draw.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Places a graph's nodes in the plane so that their distances are nearly those in the graph, which lays a device's
 * lattice out flat. It is stress majorization from a start by classical scaling (Gansner, Koren and North, 2004).
 */
public final class StressLayout {
    private static final int ROUNDS = 100;

    private StressLayout() {}

    /** The x and then the y coordinate of every node, in units of an edge. */
    public static double[][] of(List<List<Integer>> neighbours) {
        int n = neighbours.size();
        int[][] distances = IntStream.range(0, n)
                .mapToObj(from -> distances(neighbours, from))
                .toArray(int[][]::new);
        // Pieces that are not connected are kept a little further apart than any piece is wide.
        int apart =
                1 + Arrays.stream(distances).flatMapToInt(Arrays::stream).max().orElse(0);
        Arrays.stream(distances).forEach(row -> Arrays.setAll(row, j -> row[j] < 0 ? apart : row[j]));
        double[] x = axis(distances, new double[n]);
        double[] y = axis(distances, x);
        for (int round = 0; round < ROUNDS && n > 1; round++) {
            for (int node = 0; node < n; node++) {
                relax(node, distances[node], x, y);
            }
        }
        return new double[][] {x, y};
    }

    private static int[] distances(List<List<Integer>> neighbours, int from) {
        int[] distances = new int[neighbours.size()];
        Arrays.fill(distances, -1);
        distances[from] = 0;
        for (Deque<Integer> queue = new ArrayDeque<>(List.of(from)); !queue.isEmpty(); ) {
            int node = queue.remove();
            for (int next : neighbours.get(node)) {
                if (distances[next] < 0) {
                    distances[next] = distances[node] + 1;
                    queue.add(next);
                }
            }
        }
        return distances;
    }

    /** By power iteration, the leading axis of the centred squared distances once another is taken out. */
    private static double[] axis(int[][] distances, double[] taken) {
        double[] vector =
                new Random(Arrays.hashCode(taken)).doubles(taken.length).toArray();
        double length = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double[] last = centred(vector);
            double along = dot(taken, last);
            vector = centred(IntStream.range(0, last.length)
                    .mapToDouble(i -> -along * taken[i]
                            - IntStream.range(0, last.length)
                                    .mapToDouble(j -> 0.5 * distances[i][j] * distances[i][j] * last[j])
                                    .sum())
                    .toArray());
            length = Math.max(1e-9, Math.sqrt(dot(vector, vector)));
            vector = scaled(vector, 1 / length);
        }
        return scaled(vector, Math.sqrt(length));
    }

    private static double[] centred(double[] vector) {
        double mean = Arrays.stream(vector).average().orElse(0);
        return Arrays.stream(vector).map(value -> value - mean).toArray();
    }

    private static double[] scaled(double[] vector, double factor) {
        return Arrays.stream(vector).map(value -> value * factor).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** Moves a node to the weighted mean of where each other would have it. */
    private static void relax(int node, int[] distances, double[] x, double[] y) {
        double sumX = 0;
        double sumY = 0;
        double weights = 0;
        for (int other = 0; other < x.length; other++) {
            if (other != node) {
                // Nodes that coincide are pushed apart in a direction of their own.
                double dx = x[node] - x[other] + 1e-6 * (node - other);
                double dy = y[node] - y[other] + 1e-6 * (node % 3 - other % 3);
                double stretch = distances[other] / Math.max(1e-12, Math.sqrt(dx * dx + dy * dy));
                double weight = 1.0 / distances[other] / distances[other];
                sumX += weight * (x[other] + stretch * dx);
                sumY += weight * (y[other] + stretch * dy);
                weights += weight;
            }
        }
        x[node] = sumX / weights;
        y[node] = sumY / weights;
    }
}
