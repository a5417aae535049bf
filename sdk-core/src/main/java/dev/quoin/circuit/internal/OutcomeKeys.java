package dev.quoin.circuit.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Register;
import java.util.List;
import java.util.function.IntPredicate;

/** Which classical bits make up an outcome, and how they are written as a key. */
public final class OutcomeKeys {
    private OutcomeKeys() {}

    /** The registers that are part of an outcome, which leaves out the scratch ones. */
    public static List<Register> registers(List<Register> classical) {
        return classical.stream()
                .filter(register -> register.kind() == Register.Kind.BITS)
                .toList();
    }

    /** A circuit's bits that are part of an outcome, lowest first. */
    public static List<Integer> bits(Circuit circuit) {
        return bits(circuit.classicalRegisters());
    }

    /** The bits of these registers that are part of an outcome, lowest first. */
    public static List<Integer> bits(List<Register> classical) {
        return registers(classical).stream()
                .flatMap(register -> register.indices().stream())
                .toList();
    }

    /** The key of an outcome with so many bits. Bit 0 is rightmost. */
    public static String key(int width, IntPredicate isOne) {
        char[] key = new char[width];
        for (int bit = 0; bit < width; bit++) {
            key[width - 1 - bit] = isOne.test(bit) ? '1' : '0';
        }
        return new String(key);
    }

    /** Refuses a key that has not 0, 1 or {@code ?} for each qubit. */
    public static void requirePattern(String key, int qubits) {
        if (key.length() != qubits || !key.chars().allMatch(c -> c == '0' || c == '1' || c == '?')) {
            throw new IllegalArgumentException(
                    "the key needs 0, 1 or ? for each of the " + qubits + " qubit(s), but is '" + key + "'");
        }
    }
}
