package dev.quoin.backend.internal.gradient;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The derivative of an expectation value by one of a gate's angles, as a weighted sum of its values at shifted angles.
 * The gate stays the gate that it is, and so keeps its noise. See Wierichs, Izaac, Wang and Lin, "General parameter-shift
 * rules for quantum gradients", Quantum 6, 677 (2022).
 */
public final class ShiftRule {
    /** Each entry of a table gate's matrix is a sum of terms e^(i·m·angle/2), with m at most this large. */
    private static final int HIGHEST = 2;

    private static final int SAMPLES = 2 * HIGHEST + 1;
    private static final Map<List<Object>, List<Shift>> RULES = new ConcurrentHashMap<>();

    /**
     * One term of the sum.
     *
     * @param shift what is added to the angle
     * @param weight what the value there is multiplied by
     */
    public record Shift(double shift, double weight) {}

    private ShiftRule() {}

    /** The rule for one angle of a table gate, with or without more controls. It is empty if nothing can observe the angle. */
    public static List<Shift> of(GateType type, int angle, boolean controlled) {
        return RULES.computeIfAbsent(List.of(type, angle, controlled), key -> {
            int[] exponents = IntStream.rangeClosed(-HIGHEST, HIGHEST)
                    .filter(m -> (controlled && m == 0) || occurs(type, angle, m))
                    .toArray();
            // An expectation value has the differences of the exponents as its frequencies.
            int lowest = exponents[0];
            int span = exponents[exponents.length - 1] - lowest;
            int step = Arrays.stream(exponents)
                    .reduce(
                            0,
                            (gcd, m) -> BigInteger.valueOf(gcd)
                                    .gcd(BigInteger.valueOf(m - lowest))
                                    .intValue());
            return span == 0 ? List.of() : equidistant(step / 2.0, span / step);
        });
    }

    /** Whether the Fourier coefficient of e^(i·m·angle/2) is not zero, with the other angles at no special value. */
    private static boolean occurs(GateType type, int angle, int m) {
        double[] angles = IntStream.range(0, type.angles())
                .mapToDouble(i -> 0.7 + 0.4 * i)
                .toArray();
        Matrix sum = Matrix.identity(type.qubits()).times(Complex.ZERO);
        for (int sample = 0; sample < SAMPLES; sample++) {
            angles[angle] = 4 * Math.PI * sample / SAMPLES;
            sum = sum.plus(type.gate(angles).matrix().times(Complex.phase(-m * angles[angle] / 2)));
        }
        return Arrays.stream(sum.toArray()).anyMatch(part -> Math.abs(part) > 1e-9);
    }

    /** The rule for the first {@code count} multiples of a frequency. */
    private static List<Shift> equidistant(double frequency, int count) {
        List<Shift> shifts = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double x = (2 * k + 1) * Math.PI / (2 * count);
            double weight = (k % 2 == 0 ? frequency : -frequency) / (2 * count * (1 - StrictMath.cos(x)));
            shifts.add(new Shift(x / frequency, weight));
            shifts.add(new Shift(-x / frequency, -weight));
        }
        return List.copyOf(shifts);
    }
}
