package dev.quoin.reference;

import ch.obermuhlner.math.big.BigComplex;
import ch.obermuhlner.math.big.BigDecimalMath;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;

/** Multiplies circuits out at 90 digits, from the textbook matrices and with none of the product's arithmetic. */
public final class Precise {
    private static final MathContext DIGITS = new MathContext(90);
    private static final BigDecimal PI = BigDecimalMath.pi(DIGITS);
    private static final BigComplex HALF = BigComplex.valueOf(new BigDecimal("0.5").sqrt(DIGITS));
    private static final BigComplex OMEGA = phase(PI.divide(BigDecimal.valueOf(4), DIGITS));

    private Precise() {}

    private static BigComplex phase(BigDecimal angle) {
        return BigComplex.valueOf(BigDecimalMath.cos(angle, DIGITS), BigDecimalMath.sin(angle, DIGITS));
    }

    private static BigComplex[] entries(Gate gate) {
        List<BigDecimal> a = gate.expressions().stream()
                .map(angle -> new BigDecimal(angle.value()))
                .toList();
        BigComplex zero = BigComplex.ZERO;
        BigComplex one = BigComplex.ONE;
        BigComplex half = a.isEmpty() ? one : phase(a.get(0).divide(BigDecimal.valueOf(2), DIGITS));
        BigComplex cos = BigComplex.valueOf(half.re);
        BigComplex sin = BigComplex.valueOf(half.im);
        return switch (gate.name()) {
            case "h" -> new BigComplex[] {HALF, HALF, HALF, HALF.negate()};
            case "x" -> new BigComplex[] {zero, one, one, zero};
            case "y" -> new BigComplex[] {zero, BigComplex.I.negate(), BigComplex.I, zero};
            case "z" -> new BigComplex[] {one, zero, zero, one.negate()};
            case "s", "sdg" ->
                new BigComplex[] {one, zero, zero, gate.name().length() == 1 ? BigComplex.I : BigComplex.I.negate()};
            case "t", "tdg" ->
                new BigComplex[] {one, zero, zero, gate.name().length() == 1 ? OMEGA : OMEGA.conjugate()};
            case "p" -> new BigComplex[] {one, zero, zero, phase(a.get(0))};
            case "rz" -> new BigComplex[] {half.conjugate(), zero, zero, half};
            case "ry" -> new BigComplex[] {cos, sin.negate(), sin, cos};
            case "rx" ->
                new BigComplex[] {
                    cos,
                    sin.multiply(BigComplex.I).negate(),
                    sin.multiply(BigComplex.I).negate(),
                    cos
                };
            case "u3" ->
                new BigComplex[] {
                    cos,
                    sin.multiply(phase(a.get(2))).negate(),
                    sin.multiply(phase(a.get(1))),
                    cos.multiply(phase(a.get(1).add(a.get(2))))
                };
            default -> throw new IllegalArgumentException("no precise matrix for " + gate);
        };
    }

    /** The Frobenius distance at the best phase, over √2. For one qubit that is the operator norm. */
    public static double distance(Circuit first, Circuit second) {
        int size = 1 << first.qubits();
        BigComplex[] m = IntStream.range(0, size * size)
                .mapToObj(i -> i / size == i % size ? BigComplex.ONE : BigComplex.ZERO)
                .toArray(BigComplex[]::new);
        for (Operation operation : first.then(second.inverse()).operations()) {
            BigComplex[] e = entries(((Operation.Apply) operation).gate().base());
            int target = 1 << operation.qubits().get(operation.qubits().size() - 1);
            int mask = operation.qubits().stream().mapToInt(qubit -> 1 << qubit).sum();
            for (int i = 0; i < m.length; i++) {
                if ((i & mask) == mask) {
                    BigComplex low = m[i - target];
                    m[i - target] = e[0].multiply(low).add(e[1].multiply(m[i])).round(DIGITS);
                    m[i] = e[2].multiply(low).add(e[3].multiply(m[i])).round(DIGITS);
                }
            }
        }
        BigComplex trace =
                IntStream.range(0, size).mapToObj(i -> m[i * size + i]).reduce(BigComplex.ZERO, BigComplex::add);
        return Math.sqrt(
                Math.abs(BigDecimal.valueOf(size).subtract(trace.abs(DIGITS)).doubleValue()));
    }
}
