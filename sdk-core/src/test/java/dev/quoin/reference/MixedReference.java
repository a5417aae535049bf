package dev.quoin.reference;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A plain density-matrix simulator for tests of a few noisy qubits: one whole matrix for each value of the bits. */
public final class MixedReference {
    private static final Matrix ZERO = Matrix.of(1, 0, 0, 0, 0, 0, 0, 0);
    private static final Matrix ONE = Matrix.of(0, 0, 0, 0, 0, 0, 1, 0);

    private final List<Integer> used;
    private final Function<Operation, List<Operation>> withNoise;

    private MixedReference(List<Integer> used, Function<Operation, List<Operation>> withNoise) {
        this.used = used;
        this.withNoise = withNoise;
    }

    /** The probability of each value of the bits, when each operation without a body is replaced as {@code withNoise} says. */
    public static Map<BitSet, Double> distribution(Circuit circuit, Function<Operation, List<Operation>> withNoise) {
        List<Integer> used = circuit.operations().stream()
                .flatMap(operation -> operation.qubits().stream())
                .distinct()
                .toList();
        Matrix start = Matrix.generate(1 << used.size(), (i, j) -> i + j == 0 ? Complex.ONE : Complex.ZERO);
        Map<BitSet, Double> distribution = new HashMap<>();
        new MixedReference(used, withNoise)
                .run(circuit.operations(), Map.of(new BitSet(), start))
                .forEach((bits, state) -> distribution.put(bits, state.trace().re()));
        return distribution;
    }

    private Map<BitSet, Matrix> run(List<Operation> operations, Map<BitSet, Matrix> start) {
        Map<BitSet, Matrix> states = start;
        for (Operation written : operations) {
            for (Operation operation : written.bodies().isEmpty() ? withNoise.apply(written) : List.of(written)) {
                Map<BitSet, Matrix> next = new HashMap<>();
                states.forEach((bits, state) ->
                        step(operation, bits, state, (after, part) -> next.merge(after, part, Matrix::plus)));
                states = next;
            }
        }
        return states;
    }

    private void step(Operation operation, BitSet bits, Matrix state, BiConsumer<BitSet, Matrix> out) {
        if (operation instanceof Operation.Apply apply) {
            out.accept(bits, conjugate(apply.gate().matrix(), operation, state));
        } else if (operation instanceof Operation.Noise noise) {
            noise.channel().kraus().forEach(operator -> out.accept(bits, conjugate(operator, operation, state)));
        } else if (operation instanceof Operation.Measure measure) {
            out.accept(with(bits, measure.bit(), false), conjugate(ZERO, operation, state));
            out.accept(with(bits, measure.bit(), true), conjugate(ONE, operation, state));
        } else if (operation instanceof Operation.ReadoutError error) {
            boolean value = bits.get(error.bit());
            double wrong = value ? error.oneToZero() : error.zeroToOne();
            out.accept(bits, state.times(new Complex(1 - wrong, 0)));
            out.accept(with(bits, error.bit(), !value), state.times(new Complex(wrong, 0)));
        } else {
            Operation.If choice = (Operation.If) operation;
            run(choice.condition().given(bits).isTrue() ? choice.then() : choice.otherwise(), Map.of(bits, state))
                    .forEach(out);
        }
    }

    private static BitSet with(BitSet bits, int bit, boolean value) {
        BitSet copy = (BitSet) bits.clone();
        copy.set(bit, value);
        return copy;
    }

    private Matrix conjugate(Matrix operator, Operation operation, Matrix state) {
        int[] places = operation.qubits().stream().mapToInt(used::indexOf).toArray();
        int mask = Arrays.stream(places).map(place -> 1 << place).sum();
        IntUnaryOperator local = index -> IntStream.range(0, places.length)
                .map(k -> ((index >> places[k]) & 1) << k)
                .sum();
        Matrix whole = Matrix.generate(
                state.size(),
                (i, j) ->
                        ((i ^ j) & ~mask) == 0 ? operator.get(local.applyAsInt(i), local.applyAsInt(j)) : Complex.ZERO);
        return whole.times(state).times(whole.adjoint());
    }
}
