package dev.quoin.pauli.internal;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Result;
import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.backend.internal.reduction.LightCone;
import dev.quoin.backend.internal.simulation.PauliQueries;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.TransferMatrix;
import dev.quoin.internal.util.Heap;
import dev.quoin.internal.util.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;

/**
 * Finds expectation values by carrying each Pauli product back to the start of its light cone, as a sum of strings. See
 * Begušić, Gray and Chan, Sci. Adv. 10, eadk4321 (2024), and Rall, Liang, Cook and Kretschmer, Phys. Rev. A 99, 062337 (2019).
 */
final class Propagation {
    /** What rounding leaves of a coefficient that should have cancelled. */
    static final double ROUNDING = 1e-15;

    private static final double NANOS_PER_BLOCK = 300;
    private static final double NANOS_PER_STRING = 5;
    private static final double NANOS_PER_MERGED_STRING = 50;
    /** A sum that is still growing is carried through many more blocks, and outside the cache. */
    private static final double NANOS_TO_EXPECT_PER_STRING = 1500;

    private static final int TERMS_PER_EFFORT = 128;
    /** A block may make several strings of each before they are merged, and lists grow by copying. */
    private static final int WORKING_COPIES = 12;

    /** The work has passed its limit. */
    static final class OutOfEffort extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final PauliQueries queries;
    private final List<Map<Integer, PauliSum.Pauli>> products;
    private final double threshold;
    private final double effort;
    private final double[] values;
    private final double[] dropped;
    private final AtomicLong nanos = new AtomicLong();
    private volatile double done;

    /** It gives up when one product has taken {@code effort}, or all of them their share of more. */
    Propagation(PauliQueries queries, double threshold, double effort) {
        this.queries = queries;
        this.threshold = threshold;
        this.effort = effort;
        products = queries.products();
        values = new double[products.size()];
        dropped = new double[products.size()];
    }

    /** Many products go one to a thread, and a few are shared among them. */
    Result.Builder run(int threads, DoubleConsumer progress) {
        boolean apart = products.size() >= 4 * threads;
        Workers team = new Workers(apart ? threads : 1, () -> progress.accept(done));
        double room = Heap.capacity() / team.threads();
        team.run(products.size(), (worker, task) -> {
            Workers own = new Workers(apart ? 1 : threads, team::checkpoint);
            propagate((int) task, own, room, share -> done = Math.max(done, (task + share) / products.size()));
        });
        double bound = queries.bound(dropped);
        Result.Builder result =
                queries.result(PauliPropagationBackend.ID, values).discarded(bound);
        return threshold > ROUNDING && bound > 1e3 * ROUNDING ? result.approximate() : result;
    }

    private void propagate(int index, Workers workers, double room, DoubleConsumer progress) {
        LightCone cone = queries.cone(products.get(index));
        List<Block> blocks = cone.blocks();
        Map<Integer, Integer> places = new HashMap<>();
        List<Integer> firstBlocks = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            for (int qubit : blocks.get(i).qubits()) {
                if (places.putIfAbsent(qubit, places.size()) == null) {
                    firstBlocks.add(i);
                }
            }
        }
        PauliOperator operator = start(cone.observed().get(0), places, workers);
        double spent = spend(0, NANOS_PER_STRING * queries.blocks().size());
        for (int i = blocks.size() - 1; i >= 0 && operator.size() > 0; i--) {
            int[] qubits = blocks.get(i).qubits().stream()
                    .mapToInt(qubit -> requireNonNull(places.get(qubit)))
                    .toArray();
            // A qubit's first block meets |0⟩, so its strings are read off at once and never branch.
            TransferMatrix transfer = blocks.get(i).transfer();
            for (int k = 0; k < qubits.length; k++) {
                transfer = firstBlocks.get(qubits[k]) == i ? transfer.startingAtZero(k) : transfer;
            }
            long size = operator.size();
            requireRoom(size, room / WORKING_COPIES / operator.bytesPerString());
            if (size * NANOS_TO_EXPECT_PER_STRING > effort) {
                throw new OutOfEffort();
            }
            long merged = operator.carry(qubits, transfer);
            spent = spend(spent, NANOS_PER_BLOCK + NANOS_PER_STRING * size + NANOS_PER_MERGED_STRING * merged);
            progress.accept(1 - (double) i / blocks.size());
        }
        values[index] = operator.total();
        dropped[index] = operator.dropped();
    }

    /** A qubit outside the cone's blocks is still |0⟩. */
    private PauliOperator start(PauliSum.Term observed, Map<Integer, Integer> places, Workers workers) {
        Map<Integer, PauliSum.Pauli> factors = new HashMap<>();
        boolean vanishes = false;
        for (Map.Entry<Integer, PauliSum.Pauli> factor : observed.factors().entrySet()) {
            Integer place = places.get(factor.getKey());
            if (place != null) {
                factors.put(place, factor.getValue());
            } else {
                vanishes |= factor.getValue() != PauliSum.Pauli.Z;
            }
        }
        return new PauliOperator(
                places.size(), PauliString.of(factors), vanishes ? 0 : observed.coefficient(), threshold, workers);
    }

    private double spend(double before, double more) {
        if ((double) nanos.addAndGet((long) more) > effort * Math.max(1, queries.terms() / TERMS_PER_EFFORT)
                || before + more > effort) {
            throw new OutOfEffort();
        }
        return before + more;
    }

    private void requireRoom(long strings, double limit) {
        if (strings > Math.min(limit, Integer.MAX_VALUE / 16.0)) {
            throw new JobFailedException(
                    "the observable has grown to " + strings + " Pauli strings, which is all that memory"
                            + " holds; give " + (threshold > ROUNDING ? "a larger" : "a")
                            + " tolerance (--tolerance), or give the JVM more with -Xmx");
        }
    }
}
