package dev.quoin.mitigation.internal.analysis;

import dev.quoin.backend.JobFailedException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Undoes independent readout errors on the outcomes that were seen, so its cost does not depend on the number of qubits (Nation et
 * al., PRX Quantum 2, 040326, 2021).
 */
public final class SubspaceCorrection {
    /**
     * Outcomes that differ in more bits are taken never to be mistaken for each other. Fewer are kept if there are many
     * outcomes.
     */
    private static final int DISTANCE = 3;

    private static final int MANY_OUTCOMES = 1 << 14;
    private static final int MAX_STEPS = 5000;
    private static final double TOLERANCE = 1e-10;

    /** For one true outcome: what it may be read as, and how likely each is. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Column(int[] rows, double[] entries) {}

    private final List<String> keys;
    private final double[] seen;
    private final List<Column> columns;

    /**
     * Prepares for some counts.
     *
     * @param errors for each bit, from the rightmost: P(1|0) and P(0|1)
     */
    public SubspaceCorrection(Map<String, Long> counts, double[][] errors) {
        keys = List.copyOf(counts.keySet());
        double shots = counts.values().stream().mapToDouble(Long::doubleValue).sum();
        seen = counts.values().stream().mapToDouble(count -> count / shots).toArray();
        long[][] bits = new long[keys.size()][(errors.length + Long.SIZE - 1) / Long.SIZE];
        for (int i = 0; i < bits.length; i++) {
            for (int bit = 0; bit < errors.length; bit++) {
                bits[i][bit / Long.SIZE] |= (keys.get(i).charAt(errors.length - 1 - bit) == '1' ? 1L : 0L) << bit;
            }
        }
        int distance = bits.length > MANY_OUTCOMES ? DISTANCE - 1 : DISTANCE;
        columns = Arrays.stream(bits)
                .map(truth -> column(truth, bits, errors, distance))
                .toList();
    }

    private static Column column(long[] truth, long[][] bits, double[][] errors, int distance) {
        IntStream.Builder near = IntStream.builder();
        for (int row = 0; row < bits.length; row++) {
            int differing = 0;
            for (int word = 0; word < truth.length; word++) {
                differing += Long.bitCount(truth[word] ^ bits[row][word]);
            }
            if (differing <= distance) {
                near.add(row);
            }
        }
        int[] rows = near.build().toArray();
        double[] odds = Arrays.stream(rows)
                .mapToDouble(row -> odds(truth, bits[row], errors))
                .toArray();
        double total = Arrays.stream(odds).sum();
        return new Column(rows, Arrays.stream(odds).map(each -> each / total).toArray());
    }

    /** How likely a reading is, against the right one. */
    private static double odds(long[] truth, long[] read, double[][] errors) {
        double odds = 1;
        for (int word = 0; word < truth.length; word++) {
            for (long wrong = truth[word] ^ read[word]; wrong != 0; wrong &= wrong - 1) {
                int bit = Long.numberOfTrailingZeros(wrong);
                double error = errors[word * Long.SIZE + bit][(int) (truth[word] >>> bit) & 1];
                odds *= error / (1 - error);
            }
        }
        return odds;
    }

    /** The share of the shots whose outcome is near no other, and so cannot be corrected. */
    public double isolatedShare() {
        return IntStream.range(0, seen.length)
                .filter(i -> columns.get(i).rows.length == 1)
                .mapToDouble(i -> seen[i])
                .sum();
    }

    /** The quasi-probabilities. The matrix has its eigenvalues between 0 and 1, so adding the residual each time converges. */
    public Map<String, Double> solve() {
        double[] solution = seen.clone();
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] residual = seen.clone();
            for (int i = 0; i < solution.length; i++) {
                Column column = columns.get(i);
                for (int k = 0; k < column.rows.length; k++) {
                    residual[column.rows[k]] -= column.entries[k] * solution[i];
                }
            }
            if (Arrays.stream(residual).map(Math::abs).sum() < TOLERANCE) {
                return IntStream.range(0, solution.length)
                        .boxed()
                        .collect(Collectors.toMap(keys::get, i -> solution[i]));
            }
            Arrays.setAll(solution, i -> solution[i] + residual[i]);
        }
        throw new JobFailedException(
                "the readout errors are too large to undo in the counts; avoid the worst qubits, or leave out readout mitigation");
    }
}
