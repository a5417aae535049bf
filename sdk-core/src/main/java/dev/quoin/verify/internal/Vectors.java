package dev.quoin.verify.internal;

import dev.quoin.circuit.Complex;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Complex vectors as arrays of alternating real and imaginary parts. */
final class Vectors {
    private Vectors() {}

    static double[] basis(int qubits, int index) {
        double[] state = new double[2 << qubits];
        state[2 * index] = 1;
        return state;
    }

    static double[] random(int qubits, Random random) {
        return normalised(
                DoubleStream.generate(random::nextGaussian).limit(2L << qubits).toArray());
    }

    static double[] normalised(double[] vector) {
        double length = norm(vector);
        return Arrays.stream(vector)
                .map(part -> length == 0 ? 0 : part / length)
                .toArray();
    }

    static double[] times(double[] vector, Complex factor) {
        return minus(new double[vector.length], factor.times(-1), vector);
    }

    static double weight(double[] vector) {
        return overlap(vector, vector).re();
    }

    static double norm(double[] vector) {
        return Math.sqrt(weight(vector));
    }

    /** ⟨bra|ket⟩. */
    static Complex overlap(double[] bra, double[] ket) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < bra.length; i += 2) {
            re += bra[i] * ket[i] + bra[i + 1] * ket[i + 1];
            im += bra[i] * ket[i + 1] - bra[i + 1] * ket[i];
        }
        return new Complex(re, im);
    }

    /** first − factor·second. */
    static double[] minus(double[] first, Complex factor, double[] second) {
        double[] result = new double[first.length];
        for (int i = 0; i < first.length; i += 2) {
            result[i] = first[i] - (factor.re() * second[i] - factor.im() * second[i + 1]);
            result[i + 1] = first[i + 1] - (factor.re() * second[i + 1] + factor.im() * second[i]);
        }
        return result;
    }

    /** The distance between two states at their own best phase. */
    static double distance(double[] first, double[] second) {
        return norm(minus(first, Complex.phase(overlap(second, first).arg()), second));
    }

    static String format(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }
}
