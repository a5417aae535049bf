package dev.quoin.statevector.internal.shard;

import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.statevector.internal.fusion.Fusion;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.schedule.Scheduler;
import dev.quoin.statevector.internal.state.Marginals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where each qubit of a partitioned state lies: the first {@code local} positions are within a {@link Shard}, and the
 * others are the bits of its number. Immutable.
 */
public final class Placement implements Serializable {
    /** These never leave a shard, so that what is sent is whole groups of any kernels. */
    public static final int FIXED = 4;

    private static final long serialVersionUID = 1;

    /**
     * A shuffle, if there are positions to exchange, and then work that needs nothing from other shards.
     *
     * @param leaving local positions, rising
     * @param arriving the position that each is exchanged with
     * @param work the steps
     * @param after the placement that results
     */
    public record Leg(List<Integer> leaving, List<Integer> arriving, Shard.Work work, Placement after) {}

    private final int local;
    private final int[] positions;

    /** Each qubit at its own number. */
    public Placement(int qubits, int local) {
        this(IntStream.range(0, qubits).toArray(), local);
    }

    private Placement(int[] positions, int local) {
        this.positions = positions;
        this.local = local;
    }

    /** The positions of some qubits. */
    public long place(long qubits) {
        return Marginals.ones(qubits).stream()
                .mapToLong(qubit -> 1L << positions[qubit])
                .sum();
    }

    /** The qubits that are 1 in the basis state with an index. */
    public BitSet ones(long index) {
        BitSet ones = new BitSet();
        IntStream.range(0, positions.length).forEach(qubit -> ones.set(qubit, ((index >> positions[qubit]) & 1) != 0));
        return ones;
    }

    /** Whether a product flips only qubits that are within a shard. */
    public boolean isLocal(PauliSum.Term term) {
        return place(PauliString.of(term.factors()).xMask()) >> local == 0;
    }

    PauliString place(PauliSum.Term term) {
        return PauliString.of(term.factors()).mapQubits(qubit -> positions[qubit]);
    }

    /** Plans constant gates. */
    public List<Leg> plan(List<Operation> gates) {
        return legs(gates.stream()
                .flatMap(gate -> Step.of((Operation.Apply) gate).stream())
                .toList());
    }

    /** Plans a matrix that need not be unitary. */
    public List<Leg> plan(Matrix matrix, List<Integer> qubits) {
        return legs(List.of(new Step(Step.array(qubits), 0, 0, matrix.toArray())));
    }

    /** The scheduler that fills a cache block fills a shard as well. Each of its stages needs at most one shuffle. */
    private List<Leg> legs(List<Step> gates) {
        List<Scheduler.Stage> stages = Scheduler.schedule(Fusion.of(gates), positions.length, local, FIXED);
        long[] targets = stages.stream()
                .mapToLong(stage ->
                        stage.steps().stream().mapToLong(Step::targetMask).reduce(0, (a, b) -> a | b))
                .toArray();
        List<Leg> legs = new ArrayList<>();
        int[] now = positions.clone();
        for (int i = 0; i < stages.size(); i++) {
            int stage = i;
            IntUnaryOperator nextUse = qubit -> IntStream.range(stage, targets.length)
                    .filter(k -> ((targets[k] >> qubit) & 1) != 0)
                    .findFirst()
                    .orElse(targets.length);
            List<Integer> wanted = Marginals.ones(targets[i]).stream()
                    .filter(qubit -> now[qubit] >= local)
                    .boxed()
                    .toList();
            List<Integer> spare = IntStream.range(0, now.length)
                    .filter(qubit -> now[qubit] >= FIXED && now[qubit] < local && nextUse.applyAsInt(qubit) > stage)
                    .boxed()
                    .sorted(Comparator.comparingInt(qubit -> -nextUse.applyAsInt(qubit) * now.length - now[qubit]))
                    .limit(wanted.size())
                    .sorted(Comparator.comparingInt(qubit -> now[qubit]))
                    .toList();
            if (spare.size() < wanted.size()) {
                throw new QuoinException("a matrix is too wide for shards of " + local + " qubits; use larger shards");
            }
            List<Integer> leaving = spare.stream().map(qubit -> now[qubit]).toList();
            List<Integer> arriving = wanted.stream().map(qubit -> now[qubit]).toList();
            for (int k = 0; k < wanted.size(); k++) {
                now[wanted.get(k)] = leaving.get(k);
                now[spare.get(k)] = arriving.get(k);
            }
            Placement after = new Placement(now.clone(), local);
            legs.add(new Leg(
                    leaving,
                    arriving,
                    new Shard.Work(
                            stages.get(i).steps().stream().map(after::place).toList()),
                    after));
        }
        return legs;
    }

    private Step place(Step step) {
        return step.on(
                Arrays.stream(step.targets()).map(qubit -> positions[qubit]).toArray(),
                place(step.controlMask()),
                place(step.controlValue()));
    }
}
