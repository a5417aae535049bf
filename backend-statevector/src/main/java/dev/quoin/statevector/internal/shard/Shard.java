package dev.quoin.statevector.internal.shard;

import dev.quoin.backend.Request;
import dev.quoin.backend.internal.simulation.LikeliestOutcomes;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.WeightedPauli;
import dev.quoin.internal.util.Workers;
import dev.quoin.statevector.internal.Engine;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.KernelChoice;
import dev.quoin.statevector.internal.kernel.Kernels;
import dev.quoin.statevector.internal.schedule.Sweep;
import dev.quoin.statevector.internal.state.Marginals;
import dev.quoin.statevector.internal.state.Reductions;
import dev.quoin.statevector.internal.state.State;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;

/** The amplitudes of a partitioned state whose high positions have one value. It is changed in place, on one thread. */
public final class Shard implements Serializable {
    private static final long serialVersionUID = 1;

    /** Steps whose targets all lie within a shard. */
    public static final class Work implements Serializable {
        private static final long serialVersionUID = 1;

        private final List<Step> steps;

        Work(List<Step> steps) {
            this.steps = steps;
        }
    }

    /**
     * Part of a shard, on its way to another.
     *
     * @param destination the number of the shard that it is for
     * @param offset the index there of its first amplitude
     * @param laneBits how the sender lays amplitudes out
     * @param values the array
     */
    public record Piece(int destination, int offset, int laneBits, Object values) implements Serializable {}

    private final int number;
    private final int bits;
    private final Request.Precision precision;
    private Object values;
    private int laneBits;
    private long touched;

    /** A shard of |0…0⟩. */
    public Shard(int number, int bits, Request.Precision precision) {
        this.number = number;
        this.bits = bits;
        this.precision = precision;
        Kernels kernels = kernels();
        laneBits = kernels.laneBits;
        values = kernels.allocate(2 << bits);
        kernels.set(values, 0, number == 0 ? 1 : 0);
    }

    /** The value of its high positions. */
    public int number() {
        return number;
    }

    private long origin() {
        return (long) number << bits;
    }

    private Kernels kernels() {
        return KernelChoice.forQubits(bits, precision);
    }

    /** Machines of one cluster may have vectors of different widths. */
    private Object ownLayout(Object array, int theirLaneBits, int amplitudes) {
        Kernels ours = kernels();
        if (theirLaneBits == ours.laneBits) {
            return array;
        }
        Kernels theirs = KernelChoice.scalar(precision, theirLaneBits);
        Object converted = ours.allocate(2 * amplitudes);
        for (int i = 0; i < amplitudes; i++) {
            ours.set(converted, ours.offset(i), theirs.get(array, theirs.offset(i)));
            ours.set(converted, ours.offset(i) + ours.lanes, theirs.get(array, theirs.offset(i) + theirs.lanes));
        }
        return converted;
    }

    private State state() {
        values = ownLayout(values, laneBits, 1 << bits);
        laneBits = kernels().laneBits;
        State state = new State(kernels(), bits, values);
        state.touched = touched;
        return state;
    }

    private static Workers worker() {
        return new Workers(1, () -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        });
    }

    /** Does some work. A control or a phase on a high position is settled by the shard's number. */
    public Shard apply(Work work) {
        long inside = (1L << bits) - 1;
        List<Step> own = work.steps.stream()
                .filter(step -> ((origin() ^ step.controlValue()) & step.controlMask() & ~inside) == 0)
                .map(step -> step.on(step.targets(), step.controlMask() & inside, step.controlValue() & inside))
                .toList();
        State state = state();
        new Engine(bits, kernels(), worker()).plan(own).run(state, share -> {});
        touched = state.touched;
        return this;
    }

    private static long mask(List<Integer> positions) {
        return Step.mask(Step.array(positions));
    }

    /** One of the 2^k pieces that exchanging k local positions with high ones cuts it into. */
    public Piece piece(List<Integer> leaving, List<Integer> arriving, int which) {
        long destination = origin() & ~mask(arriving);
        int offset = 0;
        for (int k = 0; k < leaving.size(); k++) {
            destination |= (long) ((which >> k) & 1) << arriving.get(k);
            offset |= (int) ((origin() >> arriving.get(k)) & 1) << leaving.get(k);
        }
        Object packed = kernels().allocate(2 << (bits - leaving.size()));
        copy(leaving, (int) Sweep.spread(which, mask(leaving)), packed, Sweep.Direction.GATHER);
        return new Piece((int) (destination >> bits), offset, laneBits, packed);
    }

    /** Takes in a piece that was cut for it. */
    public void receive(List<Integer> leaving, Piece piece) {
        copy(
                leaving,
                piece.offset,
                ownLayout(piece.values, piece.laneBits, 1 << (bits - leaving.size())),
                Sweep.Direction.SCATTER);
        touched = -1;
    }

    private void copy(List<Integer> leaving, int offset, Object packed, Sweep.Direction direction) {
        Sweep.move(state(), ((1L << bits) - 1) & ~mask(leaving), offset, leaving.get(0), packed, 0, direction);
    }

    /** Its part of the probability that a position has each value. */
    public double[] probabilities(int position) {
        double[] both = new Reductions(state(), worker()).probabilities(position < bits ? position : 0);
        int value = (int) ((origin() >> position) & 1);
        return position < bits ? both : new double[] {(1 - value) * (both[0] + both[1]), value * (both[0] + both[1])};
    }

    /** Its part of the expectation value of products that are all {@linkplain Placement#isLocal local}. */
    public double expectation(List<PauliSum.Term> terms, Placement placement) {
        return new Reductions(state(), worker())
                .expectation(terms.stream()
                        .map(term -> withinShard(term.coefficient(), placement.place(term)))
                        .toList());
    }

    /** A Z on a high position is a sign, which the shard's number settles. */
    private WeightedPauli withinShard(double coefficient, PauliString pauli) {
        int sign = 1 - 2 * (Long.bitCount(origin() & pauli.zMask()) & 1);
        return new WeightedPauli(
                coefficient * sign, PauliString.ofMasks(pauli.xMask(), pauli.zMask() & ((1L << bits) - 1)));
    }

    /** Draws shots, by index in the whole state, keeping only the measured positions. */
    public SortedMap<Long, Long> sample(long shots, long seed, long measured) {
        SortedMap<Long, Long> counts = new TreeMap<>();
        new Reductions(state(), worker())
                .sample(
                        shots,
                        new SplittableRandom(seed),
                        (index, count) -> counts.merge((origin() | index) & measured, count, Long::sum));
        return counts;
    }

    /** Its part of the probability of each value of the measured positions, or of its {@code top} likeliest. */
    public Map<Long, Double> outcomes(long measured, int top) {
        Map<Long, Double> found = new HashMap<>();
        long limit = MemoryLimits.outcomesThatFit(0);
        Marginals.list(
                state()::probability,
                bits,
                Marginals.ones(measured & ((1L << bits) - 1)).stream().toArray(),
                new LikeliestOutcomes(
                        top, precision == Request.Precision.SINGLE ? 1e-14 : 1e-24, (ones, probability) -> {
                            found.put(
                                    (origin() & measured) | (ones.isEmpty() ? 0 : ones.toLongArray()[0]), probability);
                            if (found.size() > limit) {
                                throw MemoryLimits.tooManyOutcomes(limit);
                            }
                        }),
                worker());
        return found;
    }
}
