package dev.quoin.benchmarks;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * Compares Clifford+T circuits of up to 64 qubits, with no code of the compiler's. One circuit and the other's inverse
 * are run on |a⟩ + |b⟩ for random a and b, and must leave that state as it was. A state is kept as a Clifford gate times a
 * sparse vector, which stays small for arithmetic.
 */
final class SparseCheck {
    /** i^phase·X^x·Z^z. */
    private record Product(long x, long z, int phase) {
        Product times(Product other) {
            return new Product(x ^ other.x, z ^ other.z, phase + other.phase + 2 * Long.bitCount(z & other.x));
        }

        boolean commutes(Product other) {
            return Long.bitCount((x & other.z) ^ (z & other.x)) % 2 == 0;
        }

        Complex factor(long state) {
            return POWERS_OF_I.get((phase + 2 * Long.bitCount(z & state)) & 3);
        }
    }

    private static final List<Complex> POWERS_OF_I =
            List.of(Complex.ONE, Complex.I, new Complex(-1, 0), new Complex(0, -1));
    private static final Product ONE = new Product(0, 0, 0);

    /** Each qubit's X and Z, taken back to the start. */
    private final Product[] xs;

    private final Product[] zs;
    private final List<Product> tGates = new ArrayList<>();

    private SparseCheck(int qubits) {
        xs = IntStream.range(0, qubits)
                .mapToObj(q -> new Product(1L << q, 0, 0))
                .toArray(Product[]::new);
        zs = IntStream.range(0, qubits)
                .mapToObj(q -> new Product(0, 1L << q, 0))
                .toArray(Product[]::new);
    }

    static boolean agree(Circuit first, Circuit second, int pairs) {
        SparseCheck check = new SparseCheck(first.qubits());
        first.then(second.inverse()).operations().forEach(check::add);
        check.reorder();
        Random random = new Random(0);
        // Every other input is mostly ones, so that gates with many controls fire.
        LongUnaryOperator input = dense ->
                (random.nextLong() | random.longs(2 * dense).reduce(0, (a, b) -> a | b)) & (-1L >>> -first.qubits());
        return IntStream.range(0, pairs)
                .allMatch(i -> check.keeps(input.applyAsLong(i % 2), input.applyAsLong(i / 2 % 2)));
    }

    private void add(Operation gate) {
        int a = gate.qubits().get(0);
        int eighths = List.of("id", "t", "s", "", "z", "", "sdg", "tdg").indexOf(gate.name());
        if (eighths >= 0) {
            tGates.addAll(eighths % 2 == 1 ? List.of(zs[a]) : List.of());
            IntStream.range(0, eighths / 2)
                    .forEach(i -> xs[a] = xs[a].times(zs[a]).times(new Product(0, 0, 3)));
        } else if (gate.name().equals("h")) {
            Product held = xs[a];
            xs[a] = zs[a];
            zs[a] = held;
        } else if (gate.name().equals("x") || gate.name().equals("y")) {
            zs[a] = zs[a].times(new Product(0, 0, 2));
            xs[a] = xs[a].times(new Product(0, 0, gate.name().equals("y") ? 2 : 0));
        } else if (gate.name().equals("cx")) {
            int b = gate.qubits().get(1);
            xs[a] = xs[a].times(xs[b]);
            zs[b] = zs[b].times(zs[a]);
        } else {
            ((Gate.Standard) ((Operation.Apply) gate).gate())
                    .definition()
                    .orElseThrow()
                    .operations()
                    .forEach(part -> add(part.mapQubits(gate.qubits()::get)));
        }
    }

    /** Of the gates that commute to the front, takes one that flips what recent ones did, so that superpositions close early. */
    private void reorder() {
        List<Product> waiting = new ArrayList<>(tGates);
        tGates.clear();
        List<Long> span = new ArrayList<>();
        LongUnaryOperator beyond = flips -> span.stream().reduce(flips, (rest, row) -> Math.min(rest, rest ^ row));
        while (!waiting.isEmpty()) {
            int next = IntStream.range(0, waiting.size())
                    .filter(i -> beyond.applyAsLong(waiting.get(i).x) == 0
                            && waiting.subList(0, i).stream().allMatch(waiting.get(i)::commutes))
                    .findFirst()
                    .orElse(0);
            Product gate = waiting.remove(next);
            tGates.add(gate);
            if (beyond.applyAsLong(gate.x) != 0) {
                span.add(beyond.applyAsLong(gate.x));
            }
        }
    }

    private boolean keeps(long a, long b) {
        Complex size = new Complex(Math.sqrt(0.5), 0);
        Map<Long, Complex> state = a == b ? Map.of(a, Complex.ONE) : Map.of(a, size, b, size);
        Complex stay = Complex.ONE.plus(Complex.phase(Math.PI / 4)).times(0.5);
        for (Product axis : tGates) {
            Map<Long, Complex> next = new HashMap<>();
            state.forEach((basis, amplitude) -> {
                next.merge(basis, amplitude.times(stay), Complex::plus);
                next.merge(
                        basis ^ axis.x,
                        amplitude.times(Complex.ONE.minus(stay)).times(axis.factor(basis)),
                        Complex::plus);
            });
            next.values().removeIf(amplitude -> amplitude.absSquared() < 1e-20);
            state = next;
        }
        // The state is fixed by the flip between a and b, and by each parity on which they agree.
        long differing = a ^ b;
        Map<Long, Complex> end = state;
        return (a == b || fixes(xs, differing, 0, end))
                && IntStream.range(0, zs.length)
                        .mapToLong(q -> (1L << q) ^ ((differing >> q) & 1) * Long.lowestOneBit(differing))
                        .allMatch(parity -> fixes(zs, parity, Long.bitCount(parity & a), end));
    }

    private static boolean fixes(Product[] rows, long qubits, int signs, Map<Long, Complex> state) {
        Product product = BitSet.valueOf(new long[] {qubits}).stream()
                .mapToObj(q -> rows[q])
                .reduce(ONE, Product::times)
                .times(new Product(0, 0, 2 * signs));
        return state.entrySet().stream()
                .allMatch(entry -> entry.getValue()
                                .times(product.factor(entry.getKey()))
                                .minus(state.getOrDefault(entry.getKey() ^ product.x, Complex.ZERO))
                                .abs()
                        < 1e-9);
    }
}
