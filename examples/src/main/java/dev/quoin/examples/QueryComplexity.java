package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How many bits of an input must be read to know a function of it (Buhrman and de Wolf, Theor. Comput. Sci. 288, 21). A
 * function of up to four bits is its truth table, with the value for input x in bit x.
 */
public final class QueryComplexity {
    /** Sensitivity, block sensitivity, certificate complexity on each value, and decision tree depth. */
    record Measures(int s, int bs, int c0, int c1, int d) {}

    private QueryComplexity() {}

    /** Takes a simulator's id. */
    public static void main(String[] args) {
        System.out.println("OR of 4: " + measures(0xFFFE, 4));
        System.out.println("majority of 3: " + measures(0b1110_1000, 3));
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            double[] accepts = acceptance(backend, QueryComplexity::parity);
            long right = IntStream.range(0, 16)
                    .filter(x -> Math.abs(accepts[x] - Integer.bitCount(x) % 2) < 1e-9)
                    .count();
            System.out.println(
                    "parity of 4 in 2 queries: right on " + right + " inputs, with degree " + degree(accepts));
        }
    }

    static Measures measures(int table, int bits) {
        int all = (1 << bits) - 1;
        int s = 0;
        int bs = 0;
        int[] certificates = new int[2];
        for (int x = 0; x <= all; x++) {
            int value = (table >> x) & 1;
            int sensitive = 0;
            int certificate = bits;
            for (int block = 0; block <= all; block++) {
                sensitive += Integer.bitCount(block) == 1 && ((table >> (x ^ block)) & 1) != value ? 1 : 0;
                certificate = isConstant(table, x, block)
                        ? Math.min(certificate, bits - Integer.bitCount(block))
                        : certificate;
            }
            s = Math.max(s, sensitive);
            bs = Math.max(bs, blocks(table, x, all));
            certificates[value] = Math.max(certificates[value], certificate);
        }
        return new Measures(s, bs, certificates[0], certificates[1], depth(table, 0, all));
    }

    /** Whether the value at x stays, however the free bits change. */
    private static boolean isConstant(int table, int x, int free) {
        for (int block = free; block > 0; block = (block - 1) & free) {
            if ((((table >> x) ^ (table >> (x ^ block))) & 1) != 0) {
                return false;
            }
        }
        return true;
    }

    /** The most disjoint blocks of the free bits that each change the value at x. */
    private static int blocks(int table, int x, int free) {
        int most = 0;
        for (int block = free; block > 0; block = (block - 1) & free) {
            if ((((table >> x) ^ (table >> (x ^ block))) & 1) != 0) {
                most = Math.max(most, 1 + blocks(table, x, free ^ block));
            }
        }
        return most;
    }

    private static int depth(int table, int x, int free) {
        int least = isConstant(table, x, free) ? 0 : Integer.bitCount(free);
        for (int rest = free; rest > 0 && least > 1; rest &= rest - 1) {
            int bit = Integer.lowestOneBit(rest);
            least = Math.min(least, 1 + Math.max(depth(table, x, free ^ bit), depth(table, x | bit, free ^ bit)));
        }
        return least;
    }

    /** One query gathers the parity of two bits as a phase, so n bits take ⌈n/2⌉. The degree shows that no fewer do. */
    static Circuit parity(Gate query) {
        return Circuit.builder(2, 1)
                .h(0)
                .apply(query, 0, 1)
                .x(1)
                .apply(query, 0, 1)
                .h(0)
                .measure(0, 0)
                .build();
    }

    /** The probability of outcome 1 for each input of four bits, whose query puts the sign (−1)^xᵢ on index i. */
    static double[] acceptance(Backend backend, Function<Gate, Circuit> algorithm) {
        return IntStream.range(0, 16)
                .mapToObj(x -> IntStream.range(0, 4).mapToObj(i -> new Complex(1 - 2 * ((x >> i) & 1), 0)))
                .map(signs -> algorithm.apply(Gate.of("query", Matrix.diagonal(signs.toArray(Complex[]::new)))))
                .mapToDouble(circuit -> backend.run(Request.of(circuit).probabilities())
                        .probabilities()
                        .getOrDefault("1", 0.0))
                .toArray();
    }

    /** The degree of the multilinear polynomial with these values. After T queries it is at most 2T. */
    static int degree(double[] values) {
        double[] coefficients = values.clone();
        for (int bit = 1; bit < values.length; bit *= 2) {
            for (int x = 0; x < values.length; x++) {
                coefficients[x] -= (x & bit) != 0 ? coefficients[x ^ bit] : 0;
            }
        }
        return IntStream.range(0, values.length)
                .filter(x -> Math.abs(coefficients[x]) > 1e-9)
                .map(Integer::bitCount)
                .max()
                .orElse(0);
    }
}
