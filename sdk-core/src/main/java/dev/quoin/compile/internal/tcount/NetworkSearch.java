package dev.quoin.compile.internal.tcount;

import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds few two-qubit gates that bring each of some Pauli rotations on to one qubit in turn, and then leave a given
 * Clifford gate. Each gate is a Pauli-controlled Pauli that shortens a rotation which is due, and is chosen for what it
 * does to all that come later (Schmitz et al., arXiv:2103.08602). The greedy run is repeated from random points of the
 * best so far, with other weights. Letters are numbered I, X, Z, Y.
 */
final class NetworkSearch {
    sealed interface Step {}

    /** Puts each letter on the rows that anticommute with the other. */
    record Entangle(int control, int controlLetter, int target, int targetLetter) implements Step {}

    /** Applies a rotation whose axis is on one qubit by now. */
    record Rotate(int row, int qubit) implements Step {}

    private static final int ATTEMPTS = 400;
    private static final int MOST_PAIRS = 24;
    private static final double NEGLIGIBLE = 1e-4;

    private final int rotations;
    private final int width;

    /** For each rotation, those that must come after it. */
    private final int[][] later;

    private final Random random;
    private final StepBudget effort;

    /** By qubit and row. The rows are the rotations, and then the images of X and Z for each qubit. */
    private final byte[][] letters;

    private final int[] weights;

    /** How many rotations each still waits for, or −1 once it is done. */
    private final int[] waiting;

    private final List<Step> steps = new ArrayList<>();
    private int gates;
    private int due;

    // How much a letter counts: by its row's weight, by the rotations before its row, and in the final Clifford gate.
    private final double[] byWeight;
    private final double[] byWait;
    private final double ofClifford;

    // The rows that count in choosing the next gate, and for how much.
    private final int[] counted;
    private final double[] values;
    private int countedRows;

    private NetworkSearch(List<PauliString> rows, int[][] later, int width, Random random, StepBudget effort) {
        this.later = later;
        this.width = width;
        this.random = random;
        this.effort = effort;
        rotations = later.length;
        due = rotations;
        letters = new byte[width][rows.size()];
        weights = new int[rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            for (int qubit = 0; qubit < width; qubit++) {
                letters[qubit][row] = (byte)
                        ((rows.get(row).hasX(qubit) ? 1 : 0) + (rows.get(row).hasZ(qubit) ? 2 : 0));
                weights[row] += letters[qubit][row] == 0 ? 0 : 1;
            }
        }
        waiting = new int[rotations];
        Arrays.stream(later).flatMapToInt(Arrays::stream).forEach(row -> waiting[row]++);
        double power = 2.5 * random.nextDouble();
        double decay = 1 - 0.2 * StrictMath.pow(0.05, random.nextDouble());
        byWeight = IntStream.rangeClosed(0, width)
                .mapToDouble(w -> StrictMath.pow(w + 0.5, -power))
                .toArray();
        byWait = DoubleStream.iterate(1, value -> value * decay)
                .limit(rotations + 1L)
                .toArray();
        ofClifford = StrictMath.pow(0.03, random.nextDouble());
        counted = new int[rows.size()];
        values = new double[rows.size()];
    }

    /** {@code wanted} has the operators that are to end as each qubit's own. */
    static List<Step> shortest(List<PauliString> axes, CliffordTableau wanted, int width, StepBudget effort) {
        List<PauliString> rows = new ArrayList<>(axes);
        IntStream.range(0, width)
                .forEach(qubit -> rows.addAll(List.of(wanted.imageOfX(qubit), wanted.imageOfZ(qubit))));
        int[][] later = later(axes);
        Random random = new Random(0);
        StepBudget own = effort.share(4);
        NetworkSearch best = new NetworkSearch(rows, later, width, random, own);
        best.complete(Integer.MAX_VALUE);
        for (long attempt = 0, most = own.scaled(ATTEMPTS); attempt < most && own.left() > 0; attempt++) {
            NetworkSearch next = new NetworkSearch(rows, later, width, random, own);
            // Early attempts settle the start, and later ones the end.
            int kept = (int)
                    (best.steps.size() * Math.max(0, (double) attempt / (double) most - 0.3 * random.nextDouble()));
            best.steps.subList(0, kept).forEach(next::take);
            best = next.complete(best.gates) ? next : best;
        }
        return best.steps;
    }

    private static int[][] later(List<PauliString> axes) {
        BitSet[] later = new BitSet[axes.size()];
        for (int i = later.length - 1; i >= 0; i--) {
            later[i] = new BitSet();
            for (int j = i + 1; j < later.length; j++) {
                if (!later[i].get(j) && !axes.get(i).commutesWith(axes.get(j))) {
                    later[i].set(j);
                    later[i].or(later[j]);
                }
            }
        }
        return Arrays.stream(later).map(rows -> rows.stream().toArray()).toArray(int[][]::new);
    }

    /** Returns false if it takes more gates than the limit. */
    private boolean complete(int limit) {
        while (due > 0 && gates <= limit) {
            int shortest = -1;
            for (int row = 0; row < rotations; row++) {
                if (waiting[row] == 0 && (shortest < 0 || weights[row] < weights[shortest])) {
                    shortest = row;
                }
            }
            take(weights[shortest] == 1 ? new Rotate(shortest, support(shortest)[0]) : shorten(weights[shortest]));
        }
        for (int qubit = nearestUnsettled(); qubit >= 0 && gates <= limit; qubit = nearestUnsettled()) {
            while (distance(qubit) > 0) {
                take(settle(qubit));
            }
        }
        return gates <= limit;
    }

    private void take(Step step) {
        steps.add(step);
        if (step instanceof Rotate rotate) {
            waiting[rotate.row()] = -1;
            due--;
            for (int row : later[rotate.row()]) {
                waiting[row]--;
            }
        } else if (step instanceof Entangle gate) {
            gates++;
            byte[] control = letters[gate.control()];
            byte[] target = letters[gate.target()];
            for (int row = 0; row < weights.length; row++) {
                int before = control[row] | (target[row] << 2);
                int after = after(before, gate.controlLetter(), gate.targetLetter());
                control[row] = (byte) (after & 3);
                target[row] = (byte) (after >> 2);
                weights[row] += weight(after) - weight(before);
            }
            effort.spend(4L * weights.length);
        }
    }

    /** What a gate with the letters u and v makes of a row's letters on its two qubits. */
    private static int after(int both, int u, int v) {
        int control = both & 3;
        int target = both >> 2;
        return both ^ (target != 0 && target != v ? u : 0) ^ (control != 0 && control != u ? v << 2 : 0);
    }

    private static int weight(int both) {
        return Integer.bitCount((both | (both >> 1)) & 0b101);
    }

    private int[] support(int row) {
        int[] support = new int[weights[row]];
        for (int qubit = 0, found = 0; found < support.length; qubit++) {
            if (letters[qubit][row] != 0) {
                support[found++] = qubit;
            }
        }
        return support;
    }

    /** The best gate that shortens one of the due rotations of this weight. */
    private Entangle shorten(int weight) {
        List<int[]> choices = new ArrayList<>();
        for (int row = 0; row < rotations && choices.size() < 4 * MOST_PAIRS; row++) {
            if (waiting[row] == 0 && weights[row] == weight) {
                int[] support = support(row);
                for (int i = 0; i < weight; i++) {
                    for (int j = Math.max(0, i - 4 * MOST_PAIRS / weight - 1); j < i; j++) {
                        choices.add(new int[] {support[j], support[i], row});
                    }
                }
            }
        }
        return best(choices, (choice, u, v) -> weight(after(both(choice, choice[2]), u, v)) == 1);
    }

    /** The qubit whose two final rows are nearest to being on it alone, without being there, or −1. */
    private int nearestUnsettled() {
        return IntStream.range(0, width)
                .filter(qubit -> distance(qubit) > 0)
                .reduce((a, b) -> distance(b) < distance(a) ? b : a)
                .orElse(-1);
    }

    /** A row that lacks its own qubit needs a gate to put it there, besides one for each other letter. */
    private int distance(int qubit) {
        int row = rotations + 2 * qubit;
        return weights[row]
                + weights[row + 1]
                + (letters[qubit][row] == 0 ? 2 : -1)
                + (letters[qubit][row + 1] == 0 ? 2 : -1);
    }

    /** The best gate that brings a qubit's final rows nearer: both in sum if it can be, or else the first before the second. */
    private Entangle settle(int qubit) {
        int row = rotations + 2 * qubit;
        int[] others = IntStream.range(0, width)
                .filter(other -> other != qubit && (letters[other][row] | letters[other][row + 1]) != 0)
                .toArray();
        List<int[]> choices = new ArrayList<>();
        for (int i = 0; i < others.length; i++) {
            choices.add(new int[] {qubit, others[i]});
            for (int j = Math.max(0, i - MOST_PAIRS); j < i; j++) {
                choices.add(new int[] {others[j], others[i]});
            }
        }
        return best(choices, (choice, u, v) -> {
            int first = gain(both(choice, row), u, v, choice[0] == qubit);
            int second = gain(both(choice, row + 1), u, v, choice[0] == qubit);
            return first > 0 || (first == 0 && second > 0);
        });
    }

    private static int gain(int both, int u, int v, boolean controlIsHome) {
        int after = after(both, u, v);
        int home = controlIsHome ? 3 * (weight(after & 3) - weight(both & 3)) : 0;
        return weight(both) - weight(after) + home;
    }

    private int both(int[] qubits, int row) {
        return letters[qubits[0]][row] | (letters[qubits[1]][row] << 2);
    }

    private interface Test {
        boolean allows(int[] choice, int u, int v);
    }

    /** Of the allowed gates on some pairs of qubits, the one that leaves the fewest letters where they count. */
    private Entangle best(List<int[]> choices, Test test) {
        weighRows();
        Collections.shuffle(choices, random);
        Entangle best = null;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < choices.size() && (i < MOST_PAIRS || best == null); i++) {
            int[] choice = choices.get(i);
            double[] totals = totals(choice);
            for (int letter = 0; letter < 9; letter++) {
                int u = 1 + letter / 3;
                int v = 1 + letter % 3;
                double change = test.allows(choice, u, v) ? change(choice, totals, u, v) : least;
                if (change < least) {
                    least = change;
                    best = new Entangle(choice[0], u, choice[1], v);
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    private void weighRows() {
        countedRows = 0;
        for (int row = 0; row < weights.length; row++) {
            double urgency = row >= rotations ? ofClifford : waiting[row] < 0 ? 0 : byWait[waiting[row]];
            values[row] = urgency * byWeight[weights[row]];
            if (urgency > NEGLIGIBLE) {
                counted[countedRows++] = row;
            }
        }
    }

    /** The value of the rows that have each pair of letters on two qubits. */
    private double[] totals(int[] qubits) {
        double[] totals = new double[16];
        byte[] control = letters[qubits[0]];
        byte[] target = letters[qubits[1]];
        for (int i = 0; i < countedRows; i++) {
            int row = counted[i];
            int both = control[row] | (target[row] << 2);
            if (both != 0) {
                totals[both] += values[row];
            }
        }
        effort.spend(2L * countedRows + 400);
        return totals;
    }

    private double change(int[] qubits, double[] totals, int u, int v) {
        double change = 0;
        for (int both = 1; both < totals.length; both++) {
            change += totals[both] * (weight(after(both, u, v)) - weight(both));
        }
        // A final row's letter on its own qubit is wanted.
        for (int k = 0; k < 4; k++) {
            int row = rotations + 2 * qubits[k / 2] + k % 2;
            int own = 3 << (k / 2 * 2);
            int both = both(qubits, row);
            change -= 2 * values[row] * (weight(after(both, u, v) & own) - weight(both & own));
        }
        return change;
    }
}
