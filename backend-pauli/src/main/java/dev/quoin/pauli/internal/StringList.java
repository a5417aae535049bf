package dev.quoin.pauli.internal;

import dev.quoin.circuit.internal.pauli.TransferMatrix;
import java.util.Arrays;

/**
 * A list of Pauli strings with their coefficients, packed for the hot loop. A string has two bits for each qubit, which hold
 * the {@linkplain PauliString index} of its letter.
 */
final class StringList {
    static final int QUBITS_PER_WORD = Long.SIZE / 2;

    final int words;
    long[] letters;
    double[] coefficients = new double[4];
    int size;

    /** An empty list of strings that are so many words long. */
    StringList(int words) {
        this.words = words;
        letters = new long[words * coefficients.length];
    }

    /** Adds the identity, and returns its place. */
    int addIdentity(double coefficient) {
        makeRoom();
        Arrays.fill(letters, size * words, (size + 1) * words, 0);
        coefficients[size] = coefficient;
        return size++;
    }

    /** Adds a string of another list, and returns its place. */
    int add(StringList other, int string, double coefficient) {
        makeRoom();
        for (int word = 0; word < words; word++) {
            letters[size * words + word] = other.letters[string * words + word];
        }
        coefficients[size] = coefficient;
        return size++;
    }

    private void makeRoom() {
        if (size == coefficients.length) {
            coefficients = Arrays.copyOf(coefficients, size + size / 2);
            letters = Arrays.copyOf(letters, coefficients.length * words);
        }
    }

    /** Removes a string by moving the last one into its place. */
    void remove(int string) {
        size--;
        for (int word = 0; word < words; word++) {
            letters[string * words + word] = letters[size * words + word];
        }
        coefficients[string] = coefficients[size];
    }

    /** The index of a string's letters on some qubits. */
    int product(int string, int[] qubits) {
        int product = 0;
        for (int k = 0; k < qubits.length; k++) {
            long word = letters[string * words + (qubits[k] >>> 5)];
            product |= ((int) (word >>> (2 * qubits[k])) & 3) << (2 * k);
        }
        return product;
    }

    /** Changes a string's letters on some qubits, by an exclusive or with the index that they have. */
    void flip(int string, int[] qubits, int change) {
        for (int k = 0; k < qubits.length; k++) {
            letters[string * words + (qubits[k] >>> 5)] ^= (long) TransferMatrix.letter(change, k) << (2 * qubits[k]);
        }
    }

    long hash(int string) {
        long hash = 0;
        for (int word = 0; word < words; word++) {
            hash = (hash ^ letters[string * words + word]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash * 0xBF58476D1CE4E5B9L;
    }

    /** Joins the equal strings from a place on, by adding their coefficients. */
    void merge(int from) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(size - from) + 1;
        // Each slot holds one more than a place, so that 0 is empty.
        int[] slots = new int[1 << bits];
        int kept = from;
        for (int string = from; string < size; string++) {
            int slot = (int) (hash(string) >>> (Long.SIZE - bits));
            while (slots[slot] != 0 && !equal(slots[slot] - 1, string)) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] != 0) {
                coefficients[slots[slot] - 1] += coefficients[string];
                continue;
            }
            for (int word = 0; word < words; word++) {
                letters[kept * words + word] = letters[string * words + word];
            }
            coefficients[kept] = coefficients[string];
            slots[slot] = ++kept;
        }
        size = kept;
    }

    private boolean equal(int first, int second) {
        for (int word = 0; word < words; word++) {
            if (letters[first * words + word] != letters[second * words + word]) {
                return false;
            }
        }
        return true;
    }

    /** Removes the strings from a place on whose coefficients are below a threshold, and returns the sum of their sizes. */
    double dropBelow(double threshold, int from) {
        double dropped = 0;
        for (int string = size - 1; string >= from; string--) {
            if (Math.abs(coefficients[string]) < threshold) {
                dropped += Math.abs(coefficients[string]);
                remove(string);
            }
        }
        return dropped;
    }
}
