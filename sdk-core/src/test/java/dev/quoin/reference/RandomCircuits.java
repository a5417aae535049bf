package dev.quoin.reference;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.Register;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded random gates and circuits that use every feature of the circuit type. */
public final class RandomCircuits {
    private final Random random;

    public RandomCircuits(long seed) {
        random = new Random(seed);
    }

    /** Often a multiple of π/4, where special cases live. */
    public double angle() {
        return random.nextInt(3) == 0 ? (random.nextInt(33) - 16) * Math.PI / 4 : random.nextDouble(-7, 7);
    }

    public int[] qubits(int count, int of) {
        return random.ints(0, of).distinct().limit(count).toArray();
    }

    /** A Haar-random unitary, by Gram–Schmidt on Gaussian rows. */
    public Matrix matrix(int qubits) {
        int n = 1 << qubits;
        Complex[][] rows = new Complex[n][n];
        for (int i = 0; i < n; i++) {
            Complex[] row = rows[i];
            Arrays.setAll(row, k -> new Complex(random.nextGaussian(), random.nextGaussian()));
            for (int j = 0; j < 2 * i; j++) {
                Complex[] other = rows[j % i];
                Complex overlap = IntStream.range(0, n)
                        .mapToObj(k -> row[k].times(other[k].conjugate()))
                        .reduce(Complex.ZERO, Complex::plus);
                Arrays.setAll(row, k -> row[k].minus(overlap.times(other[k])));
            }
            double length = Math.sqrt(
                    Arrays.stream(row).mapToDouble(Complex::absSquared).sum());
            Arrays.setAll(row, k -> row[k].times(1 / length));
        }
        return Matrix.of(rows);
    }

    public Gate.Standard gate(GateType type) {
        return type.gate(DoubleStream.generate(this::angle).limit(type.angles()).toArray());
    }

    public Gate tableGate(int maxQubits) {
        List<GateType> types = Arrays.stream(GateType.values())
                .filter(type -> type.qubits() <= maxQubits)
                .toList();
        return gate(types.get(random.nextInt(types.size())));
    }

    public Gate anyGate(int maxQubits) {
        int width = 1 + random.nextInt(Math.min(maxQubits, 3));
        return switch (random.nextInt(14)) {
            case 0 -> Gate.of("m" + random.nextInt(3), matrix(width));
            case 1 -> unitary(width, 2).toGate("g" + random.nextInt(3));
            case 2 -> anyGate(width).power(-1);
            case 3 -> anyGate(width).power(random.nextBoolean() ? random.nextInt(-2, 4) : random.nextDouble(-2, 2));
            case 4, 5 ->
                maxQubits == 1 ? tableGate(1) : anyGate(maxQubits - 1).controlled(List.of(random.nextInt(3) > 0));
            default -> tableGate(maxQubits);
        };
    }

    public Circuit unitary(int qubits, int gates) {
        CircuitBuilder builder = Circuit.builder(qubits);
        for (int i = 0; i < gates; i++) {
            Gate gate = anyGate(qubits);
            builder.apply(gate, qubits(gate.qubits(), qubits));
        }
        return builder.build();
    }

    /** A circuit of these table gates only. */
    public Circuit of(int qubits, int gates, GateType... types) {
        CircuitBuilder builder = Circuit.builder(qubits);
        for (int i = 0; i < gates; i++) {
            GateType type = types[random.nextInt(types.length)];
            builder.apply(gate(type), qubits(type.qubits(), qubits));
        }
        return builder.build();
    }

    /** A circuit with measurements, resets, conditions and a loop among its gates. */
    public Circuit dynamic(int qubits, int operations) {
        return dynamic(qubits, operations, () -> anyGate(Math.min(qubits, 3)));
    }

    public Circuit dynamic(int qubits, int operations, Supplier<Gate> gates) {
        CircuitBuilder builder = Circuit.builder(qubits, 3);
        Register counter = builder.addRegister("n", Register.Kind.SCRATCH, 2);
        for (int i = 0; i < operations; i++) {
            if (random.nextInt(25) == 0) {
                builder.assign(counter.value(), Expr.integer(0));
                builder.whileLoop(
                        Expr.apply(Operator.LESS, counter.value(), Expr.integer(2))
                                .and(Expr.bits(0).not()),
                        2,
                        body -> {
                            step(body, qubits, gates, 1);
                            body.measure(random.nextInt(qubits), 0)
                                    .assign(counter.value(), counter.value().plus(Expr.integer(1)));
                        });
            } else {
                step(builder, qubits, gates, 0);
            }
        }
        for (int bit = random.nextInt(3); bit < 3; bit++) {
            builder.measure(random.nextInt(qubits), bit);
        }
        return builder.build();
    }

    private void step(CircuitBuilder builder, int qubits, Supplier<Gate> gates, int depth) {
        switch (random.nextInt(depth < 2 ? 0 : 2, 14)) {
            case 0 -> builder.ifThen(Expr.bits(random.nextInt(3)), body -> step(body, qubits, gates, depth + 1));
            case 1 ->
                builder.ifThenElse(
                        Expr.bits(0, 1, 2).isEqualTo(random.nextInt(4)),
                        body -> {
                            step(body, qubits, gates, depth + 1);
                            step(body, qubits, gates, depth + 1);
                        },
                        body -> step(body, qubits, gates, depth + 1));
            case 2, 3 -> builder.measure(random.nextInt(qubits), random.nextInt(3));
            case 4 -> {
                if (random.nextBoolean()) {
                    builder.reset(random.nextInt(qubits));
                } else {
                    builder.barrier(qubits(1 + random.nextInt(qubits), qubits));
                }
            }
            default -> {
                Gate gate = gates.get();
                builder.apply(gate, qubits(gate.qubits(), qubits));
            }
        }
    }
}
