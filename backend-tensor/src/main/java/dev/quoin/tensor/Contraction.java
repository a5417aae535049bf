package dev.quoin.tensor;

import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.backend.internal.reduction.BlockFusion;
import dev.quoin.backend.internal.simulation.PauliQueries;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.util.Workers;
import dev.quoin.tensor.internal.Contractions;
import dev.quoin.tensor.internal.Elimination;
import dev.quoin.tensor.internal.Network;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * An exact sum that has been planned and not yet done, so that its cost can be looked at first. Immutable.
 *
 * <pre>{@code
 * Contraction planned = Contraction.expectation(circuit, PauliSum.parse("Z62"));
 * if (planned.bytes() < 1e9) {
 *     double value = planned.value().re();
 * }
 * }</pre>
 */
public final class Contraction {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    private final int width;
    private final double multiplications;
    private final double bytes;
    private final Supplier<Complex> value;

    private Contraction(int width, double multiplications, double bytes, Supplier<Complex> value) {
        this.width = width;
        this.multiplications = multiplications;
        this.bytes = bytes;
        this.value = value;
    }

    /**
     * Plans an observable's value on the state before a circuit's final measurements. The circuit may have noise and resets.
     *
     * @throws QuoinException if anything in the circuit depends on a measurement, or it has been compiled to a layout
     */
    public static Contraction expectation(Circuit circuit, PauliSum observable) {
        PauliQueries queries = new PauliQueries(request(circuit).observable(observable));
        Contractions terms = new Contractions(queries, Contractions.USUAL_EFFORT, Double.POSITIVE_INFINITY);
        return new Contraction(terms.width(), terms.multiplications(), terms.bytes(), () -> {
            terms.requireRoom();
            return new Complex(
                    queries.expectations(terms.run(THREADS, share -> {})).get(0), 0);
        });
    }

    /**
     * Plans one amplitude of a circuit of gates. The key has 0 or 1 for each qubit, with qubit 0 rightmost.
     *
     * @throws QuoinException if the circuit has anything but gates, or has been compiled to a layout
     */
    public static Contraction amplitude(Circuit circuit, String key) {
        int qubits = circuit.qubits();
        if (key.length() != qubits || !key.matches("[01]*")) {
            throw new IllegalArgumentException(
                    "the key needs 0 or 1 for each of the " + qubits + " qubit(s), but is '" + key + "'");
        } else if (!circuit.isUnitary()) {
            throw new QuoinException("this takes a circuit of gates only; leave out its measurements");
        }
        BitSet ones = new BitSet();
        IntStream.range(0, qubits).forEach(qubit -> ones.set(qubit, key.charAt(qubits - 1 - qubit) == '1'));
        List<Block> blocks = BlockFusion.fuse(
                BlockFusion.withNarrowGates(request(circuit).circuit().operations()));
        Network network = Network.ofAmplitude(blocks, qubits, ones);
        Elimination order = Elimination.search(network, Contractions.USUAL_EFFORT);
        return new Contraction(order.width(), order.multiplications(), order.bytes(), () -> {
            order.requireRoom();
            return order.contract(network, new Workers(THREADS, () -> {}));
        });
    }

    private static Request request(Circuit circuit) {
        Request.of(circuit).requireBound();
        if (circuit.layout().isPresent()) {
            throw new QuoinException("this takes a circuit as it was before compiling; or run it on backend 'tensor'");
        }
        return Request.of(circuit.inline());
    }

    /**
     * The number of binary indices of its largest table. Up to 29 can be summed, if memory allows. Planning stops at the first
     * term that is wider, and gives 51 for anything above 50.
     */
    public int width() {
        return width;
    }

    /** About how many complex multiplications it takes. A core does a few hundred million in a second. */
    public double multiplications() {
        return multiplications;
    }

    /** The most memory that its tables take at once. */
    public double bytes() {
        return bytes;
    }

    /**
     * Does the sum. An expectation value is its real part.
     *
     * @throws UnsupportedRequestException if the tables do not fit in memory
     */
    public Complex value() {
        return value.get();
    }
}
