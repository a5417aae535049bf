package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.algorithms.internal.NumberTheory;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Circuits for arithmetic on registers. Work qubits come last, and start and end as 0. */
public final class Arithmetic {
    private Arithmetic() {}

    /** Adds a to b by ripple carry (Cuccaro and others). The qubits are a's {@code bits}, b's {@code bits} + 1, and one for work. */
    public static Circuit adder(int bits) {
        CircuitBuilder builder = carries(bits).toBuilder().cx(bits - 1, 2 * bits);
        for (int i = bits - 1; i >= 0; i--) {
            builder.ccx(carry(i, bits), bits + i, i).cx(i, carry(i, bits)).cx(carry(i, bits), bits + i);
        }
        return builder.build();
    }

    /** Flips a flag if a &lt; b. The qubits are a's {@code bits}, b's {@code bits}, the flag, and one for work. */
    public static Circuit lessThan(int bits) {
        CircuitBuilder complement = Circuit.builder(2 * bits + 2);
        CircuitParts.range(0, bits).forEach(complement::x);
        Circuit compare = complement.append(carries(bits)).build();
        return compare.toBuilder()
                .cx(bits - 1, 2 * bits)
                .append(compare.inverse())
                .build();
    }

    private static int carry(int bit, int bits) {
        return bit == 0 ? 2 * bits + 1 : bit - 1;
    }

    private static Circuit carries(int bits) {
        CircuitParts.require(bits >= 1, "a register needs at least one bit");
        CircuitBuilder builder = Circuit.builder(2 * bits + 2);
        IntStream.range(0, bits)
                .forEach(i -> builder.cx(i, bits + i).cx(i, carry(i, bits)).ccx(carry(i, bits), bits + i, i));
        return builder.build();
    }

    /**
     * Where qubit 0 is 1, takes x &lt; {@code modulus} to {@code factor}·x modulo that (Beauregard). For a modulus of n
     * bits, x is on qubits 1 to n, and n + 2 are for work.
     */
    public static Circuit controlledMultiplier(long factor, long modulus) {
        CircuitParts.require(
                modulus >= 2 && modulus <= Integer.MAX_VALUE && NumberTheory.gcd(factor, modulus) == 1,
                "the modulus must be from 2 to 2^31 − 1 and share no divisor with the factor, but they are " + modulus
                        + " and " + factor);
        int n = NumberTheory.bits(modulus);
        CircuitBuilder builder = multiplyAndAdd(Math.floorMod(factor, modulus), modulus, n).toBuilder();
        IntStream.rangeClosed(1, n).forEach(i -> builder.apply(GateType.CSWAP.gate(), 0, i, n + i));
        return builder.append(multiplyAndAdd(NumberTheory.inverse(factor, modulus), modulus, n)
                        .inverse())
                .build();
    }

    /** Adds factor·x to the work register, in its Fourier basis, where a constant is a phase on each qubit. */
    private static Circuit multiplyAndAdd(long factor, long modulus, int n) {
        int sign = 2 * n + 1;
        int flag = 2 * n + 2;
        Circuit there = Circuit.builder(flag + 1)
                .append(Fourier.unswapped(n + 1, n + 1), CircuitParts.range(n + 1, n + 1), List.of())
                .build();
        Circuit back = there.inverse();
        CircuitBuilder builder = there.toBuilder();
        for (int i = 0; i < n; i++) {
            long addend = (factor << i) % modulus;
            add(builder, addend, n, 0, i + 1);
            add(builder, -modulus, n);
            builder.append(back).cx(sign, flag).append(there);
            add(builder, modulus, n, flag);
            // The flag says whether the modulus was given back, and the sign of the sum less the addend tells that
            // again.
            add(builder, -addend, n, 0, i + 1);
            builder.append(back).cx(sign, flag).x(flag).append(there);
            add(builder, addend, n, 0, i + 1);
        }
        return builder.append(back).build();
    }

    private static void add(CircuitBuilder builder, long addend, int n, int... controls) {
        for (int bit = 0; bit <= n; bit++) {
            int[] qubits = Arrays.copyOf(controls, controls.length + 1);
            qubits[controls.length] = n + 1 + bit;
            long part = Math.floorMod(addend, 2L << bit);
            if (part != 0) {
                builder.apply(
                        GateType.P
                                .gate(Math.scalb(Math.PI * (double) part, -bit))
                                .controlled(controls.length),
                        qubits);
            }
        }
    }
}
