package dev.quoin.mps;

import dev.quoin.backend.Amplitudes;
import dev.quoin.backend.Request;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.internal.util.Workers;
import dev.quoin.mps.internal.Chain;
import dev.quoin.mps.internal.Expectations;
import dev.quoin.mps.internal.Outcomes;
import dev.quoin.mps.internal.SiteOrder;
import dev.quoin.mps.internal.Sweep;
import dev.quoin.mps.internal.Truncation;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The state that a circuit of gates leaves, from which single probabilities, amplitudes and expectation values can be read
 * however many qubits there are. Thread-safe.
 *
 * <pre>{@code
 * MatrixProductState state = MatrixProductState.of(circuit);
 * double allZero = state.probability("0".repeat(circuit.qubits()));
 * }</pre>
 */
public final class MatrixProductState {
    private final InstructionList program;
    private final SiteOrder order;
    private final Chain chain;

    private MatrixProductState(Circuit circuit, Truncation truncation) {
        Request.of(circuit).requireBound();
        if (!circuit.isUnitary() || circuit.layout().isPresent()) {
            throw new QuoinException("this takes a circuit of gates only, as it was before compiling; leave out its"
                    + " measurements, or run it on backend 'mps'");
        }
        program = InstructionList.forPureStates(circuit.inline());
        order = SiteOrder.forProgram(program);
        chain = new Chain(
                program.qubits(), truncation, new Workers(Runtime.getRuntime().availableProcessors(), () -> {}));
        Sweep.backAndForth(program.quantumOperations(), order).run(chain, share -> {});
    }

    /**
     * The state, exact to rounding.
     *
     * @throws QuoinException if the circuit has anything but gates, or needs a bond dimension above 1024
     */
    public static MatrixProductState of(Circuit circuit) {
        return new MatrixProductState(circuit, Truncation.ROUNDING);
    }

    /**
     * An approximate state.
     *
     * @param maxBond the largest bond dimension to keep
     * @param cutoff the weight that may be discarded at each gate, even below that
     */
    public static MatrixProductState of(Circuit circuit, int maxBond, double cutoff) {
        return new MatrixProductState(circuit, new Truncation(cutoff, OptionalInt.of(maxBond)));
    }

    /** The probability of an outcome. The key has 0, 1 or {@code ?} (either) for each qubit, with qubit 0 rightmost. */
    public synchronized double probability(String key) {
        OutcomeKeys.requirePattern(key, program.usersQubits());
        Map<Integer, Integer> bits = new HashMap<>();
        for (int qubit = 0; qubit < key.length(); qubit++) {
            char wanted = key.charAt(key.length() - 1 - qubit);
            if (program.place(qubit) < 0 && wanted == '1') {
                return 0;
            } else if (program.place(qubit) >= 0 && wanted != '?') {
                bits.put(order.site(program.place(qubit)), wanted - '0');
            }
        }
        return new Outcomes(chain).probability(bits);
    }

    /** The amplitudes, each of which is worked out when it is read. */
    public synchronized Amplitudes amplitudes() {
        Chain fixed = chain.copy();
        return program.amplitudes(ones -> fixed.amplitude(order.sites(ones)));
    }

    /** The expectation value of an observable. */
    public synchronized double expectation(PauliSum observable) {
        if (observable.qubits() > program.usersQubits()) {
            throw new IllegalArgumentException("the observable acts on qubit " + (observable.qubits() - 1)
                    + ", but the state has only " + program.usersQubits() + " qubit(s), numbered from 0");
        }
        return Expectations.of(chain, order, program.place(observable));
    }

    /** The largest bond dimension. */
    public synchronized int bondDimension() {
        return IntStream.range(0, chain.length()).map(chain::bond).max().orElse(1);
    }

    /** The bytes that its matrices take. */
    public synchronized long bytes() {
        return (long) chain.bytes();
    }

    /** The sum of the weights that were discarded. Errors can reach about its square root. */
    public synchronized double discardedWeight() {
        return chain.discarded();
    }
}
