package dev.quoin.statevector.internal.shard;

import static java.util.Objects.requireNonNull;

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
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
     * @param bytes the index there of its first amplitude, the sender's lane bits, and the amplitudes
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Piece(int destination, byte[] bytes) {}

    /** A piece stays in the cache, and is cheap to collect. */
    private static final int PIECE_BITS = 13;

    private static final int HEADER_BYTES = 2 * Integer.BYTES;

    private final int number;
    private final int bits;
    private final Request.Precision precision;
    /** There is no array while all the amplitudes are known to be zero, as most are at first. */
    private transient @Nullable Object values;

    private int laneBits;
    private long touched;

    /** A shard of zeros. */
    public Shard(int number, int bits, Request.Precision precision) {
        this.number = number;
        this.bits = bits;
        this.precision = precision;
        laneBits = kernels().laneBits;
    }

    /** A shard of |0…0⟩. */
    public static Shard start(int number, int bits, Request.Precision precision) {
        Shard shard = new Shard(number, bits, precision);
        if (number == 0) {
            shard.state().set(0, 1, 0);
        }
        return shard;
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
        values = values == null ? kernels().allocate(2 << bits) : ownLayout(values, laneBits, 1 << bits);
        laneBits = kernels().laneBits;
        State state = new State(kernels(), bits, requireNonNull(values));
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
        if (values == null) {
            return this;
        }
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

    /** The positions that vary within one piece: the lowest of those that stay. */
    private long withinPiece(List<Integer> leaving) {
        return Sweep.spread((1L << PIECE_BITS) - 1, ((1L << bits) - 1) & ~mask(leaving));
    }

    /** The pieces that exchanging some local positions with high ones cuts it into. Each is made when it is asked for. */
    public Stream<Piece> pieces(List<Integer> leaving, List<Integer> arriving) {
        long within = withinPiece(leaving);
        long others = ((1L << bits) - 1) & ~within;
        int length = 2 << Long.bitCount(within);
        Object packed = kernels().allocate(length);
        return LongStream.range(0, values == null ? 0 : 1L << Long.bitCount(others))
                .mapToObj(which -> {
                    long first = Sweep.spread(which, others);
                    long destination = origin() & ~mask(arriving);
                    long offset = first & ~mask(leaving);
                    for (int k = 0; k < leaving.size(); k++) {
                        destination |= ((first >> leaving.get(k)) & 1) << arriving.get(k);
                        offset |= ((origin() >> arriving.get(k)) & 1) << leaving.get(k);
                    }
                    copy(within, first, packed, Sweep.Direction.GATHER);
                    byte[] bytes = new byte[HEADER_BYTES + length * kernels().bytes];
                    ArrayBytes.put(ArrayBytes.wrap(bytes).putInt((int) offset).putInt(laneBits), packed, 0, length);
                    return new Piece((int) (destination >> bits), bytes);
                });
    }

    /** Takes in the bytes of the pieces that were cut for it. */
    public void receive(List<Integer> leaving, Iterator<byte[]> pieces) {
        long within = withinPiece(leaving);
        int amplitudes = 1 << Long.bitCount(within);
        Object packed = kernels().allocate(2 * amplitudes);
        pieces.forEachRemaining(piece -> {
            ByteBuffer bytes = ArrayBytes.wrap(piece);
            int offset = bytes.getInt();
            int theirLaneBits = bytes.getInt();
            ArrayBytes.get(bytes, packed, 0, 2 * amplitudes);
            copy(within, offset, ownLayout(packed, theirLaneBits, amplitudes), Sweep.Direction.SCATTER);
        });
        touched = -1;
    }

    private void copy(long within, long first, Object packed, Sweep.Direction direction) {
        Sweep.move(state(), within, first, Long.numberOfTrailingZeros(~within), packed, 0, direction);
    }

    /** Java's own serialisation takes an array one number at a time, which is several times slower. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        Object array = values;
        out.writeBoolean(array != null);
        if (array == null) {
            return;
        }
        int length = 2 << Math.min(bits, PIECE_BITS);
        byte[] bytes = new byte[length * kernels().bytes];
        for (int at = 0; at < 2 << bits; at += length) {
            ArrayBytes.put(ArrayBytes.wrap(bytes), array, at, length);
            out.write(bytes);
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        if (!in.readBoolean()) {
            return;
        }
        Object array = kernels().allocate(2 << bits);
        values = array;
        int length = 2 << Math.min(bits, PIECE_BITS);
        byte[] bytes = new byte[length * kernels().bytes];
        for (int at = 0; at < 2 << bits; at += length) {
            in.readFully(bytes);
            ArrayBytes.get(ArrayBytes.wrap(bytes), array, at, length);
        }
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
