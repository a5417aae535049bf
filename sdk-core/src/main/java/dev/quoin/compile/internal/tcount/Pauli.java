package dev.quoin.compile.internal.tcount;

import java.util.BitSet;

/** The operator i^phase·X^x·Z^z. Its sets are never changed. */
record Pauli(BitSet x, BitSet z, int phase) {
    static final Pauli IDENTITY = new Pauli(new BitSet(), new BitSet(), 0);

    Pauli {
        phase &= 3;
    }

    /** X, Y or Z on one qubit. */
    static Pauli of(char letter, int qubit) {
        BitSet one = new BitSet();
        one.set(qubit);
        return new Pauli(letter == 'Z' ? IDENTITY.x : one, letter == 'X' ? IDENTITY.z : one, letter == 'Y' ? 1 : 0);
    }

    private static int overlap(BitSet first, BitSet second) {
        if (!first.intersects(second)) {
            return 0;
        }
        BitSet both = (BitSet) first.clone();
        both.and(second);
        return both.cardinality();
    }

    static BitSet xor(BitSet first, BitSet second) {
        BitSet sum = (BitSet) first.clone();
        sum.xor(second);
        return sum;
    }

    Pauli times(Pauli other) {
        return new Pauli(xor(x, other.x), xor(z, other.z), phase + other.phase + 2 * overlap(z, other.x));
    }

    boolean commutes(Pauli other) {
        return (overlap(x, other.z) + overlap(z, other.x)) % 2 == 0;
    }

    /** The product of the same letters, with a plus sign. */
    Pauli positive() {
        return new Pauli(x, z, overlap(x, z));
    }

    /** 1 or −1, for a Hermitian operator. */
    int sign() {
        return ((phase - overlap(x, z)) & 3) == 0 ? 1 : -1;
    }

    /** R†·P·R, where R turns about {@code axis} by some quarter turns. */
    Pauli behind(Pauli axis, int quarters) {
        if ((quarters & 3) == 0 || commutes(axis)) {
            return this;
        }
        Pauli turned = quarters % 2 == 0 ? this : axis.times(this);
        return new Pauli(turned.x, turned.z, turned.phase + quarters);
    }
}
