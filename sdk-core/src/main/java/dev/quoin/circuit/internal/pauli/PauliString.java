package dev.quoin.circuit.internal.pauli;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum.Pauli;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A product of Pauli operators on any number of qubits, with a power of i. It is held in the symplectic form
 * i^phase·X^x·Z^z, so Y is i·X·Z. Immutable.
 *
 * <p>The products on a few qubits also have an <em>index</em>, by which tables list them: its bits 2k and 2k + 1 are qubit
 * k's X and Z parts. So on one qubit the order is I, X, Z, Y.
 */
public final class PauliString {
    private static final long[] NONE = {};

    /** The identity. */
    public static final PauliString IDENTITY = new PauliString(NONE, NONE, 0);

    /** Bits in words of 64, with no zero word at the end. */
    private final long[] x;

    private final long[] z;
    private final int phase;

    private PauliString(long[] x, long[] z, int phase) {
        this.x = x;
        this.z = z;
        this.phase = phase & 3;
    }

    private static PauliString hermitian(long[] x, long[] z) {
        return new PauliString(x, z, overlap(x, z));
    }

    /** One letter on one qubit. */
    public static PauliString of(Pauli letter, int qubit) {
        long[] bit = new long[qubit / Long.SIZE + 1];
        bit[qubit / Long.SIZE] = 1L << qubit;
        return hermitian(letter == Pauli.Z ? NONE : bit, letter == Pauli.X ? NONE : bit);
    }

    /** The product of these letters. */
    public static PauliString of(Map<Integer, Pauli> factors) {
        BitSet x = new BitSet();
        BitSet z = new BitSet();
        factors.forEach((qubit, letter) -> {
            x.set(qubit, letter != Pauli.Z);
            z.set(qubit, letter != Pauli.X);
        });
        return of(x, z);
    }

    /** X on the qubits of {@code x}, Z on those of {@code z}, and Y where both are set. */
    public static PauliString of(BitSet x, BitSet z) {
        return hermitian(x.toLongArray(), z.toLongArray());
    }

    /** The same for the first 64 qubits, given as masks. */
    public static PauliString ofMasks(long x, long z) {
        return hermitian(x == 0 ? NONE : new long[] {x}, z == 0 ? NONE : new long[] {z});
    }

    /** The product with an index, on the first qubits. */
    public static PauliString ofIndex(int index) {
        long x = 0;
        long z = 0;
        for (int k = 0, rest = index; rest != 0; k++, rest >>>= 2) {
            x |= (rest & 1L) << k;
            z |= ((rest >> 1) & 1L) << k;
        }
        return ofMasks(x, z);
    }

    /** Reads Stim's notation, such as {@code -XIZ}, which has qubit 0 leftmost. */
    public static PauliString parse(String text) {
        String letters = text.replaceFirst("^[+-]", "");
        Map<Integer, Pauli> factors = new HashMap<>();
        for (int qubit = 0; qubit < letters.length(); qubit++) {
            if (letters.charAt(qubit) != 'I') {
                factors.put(qubit, Pauli.valueOf(letters.substring(qubit, qubit + 1)));
            }
        }
        return text.startsWith("-") ? of(factors).negate() : of(factors);
    }

    /** The product in which {@code other} acts first. */
    public PauliString times(PauliString other) {
        return new PauliString(xor(x, other.x), xor(z, other.z), phase + other.phase + 2 * overlap(z, other.x));
    }

    /** The product with a power of i. */
    public PauliString timesI(int power) {
        return new PauliString(x, z, phase + power);
    }

    /** The negative. */
    public PauliString negate() {
        return timesI(2);
    }

    /** Whether the two commute. Otherwise they anticommute. */
    public boolean commutesWith(PauliString other) {
        return (overlap(x, other.z) + overlap(z, other.x)) % 2 == 0;
    }

    /** Whether the two have the same letter on each qubit that they share. */
    public boolean commutesQubitwiseWith(PauliString other) {
        for (int i = Math.max(x.length, z.length) - 1; i >= 0; i--) {
            if ((word(x, i) & word(other.z, i)) != (word(z, i) & word(other.x, i))) {
                return false;
            }
        }
        return true;
    }

    private static long word(long[] words, int index) {
        return index < words.length ? words[index] : 0;
    }

    /** R†·P·R, for the Clifford gate R = exp(−i·steps·(π/4)·axis). */
    public PauliString conjugatedByRotation(PauliString axis, int steps) {
        if ((steps & 3) == 0 || commutesWith(axis)) {
            return this;
        }
        return (steps % 2 == 0 ? this : axis.times(this)).timesI(steps);
    }

    /** The same letters with a plus sign. */
    public PauliString unsigned() {
        return hermitian(x, z);
    }

    /** Whether it is its letters times 1 or −1, and not times i or −i. */
    public boolean isHermitian() {
        return (phase - overlap(x, z)) % 2 == 0;
    }

    /** 1 or −1, for a Hermitian product. */
    public int sign() {
        return ((phase - overlap(x, z)) & 3) == 0 ? 1 : -1;
    }

    /** The power of i in the form i^phase·X^x·Z^z, from 0 to 3. */
    public int phase() {
        return phase;
    }

    /** Whether it has X or Y on a qubit. */
    public boolean hasX(int qubit) {
        return get(x, qubit);
    }

    /** Whether it has Z or Y on a qubit. */
    public boolean hasZ(int qubit) {
        return get(z, qubit);
    }

    /** Whether it has no X or Y at all. */
    public boolean isDiagonal() {
        return x.length == 0;
    }

    /** The qubits with X or Y, which it flips. */
    public BitSet xBits() {
        return BitSet.valueOf(x);
    }

    /** The qubits with Z or Y. */
    public BitSet zBits() {
        return BitSet.valueOf(z);
    }

    /** The first 64 of {@link #xBits}, for a kernel. */
    public long xMask() {
        return x.length == 0 ? 0 : x[0];
    }

    /** The first 64 of {@link #zBits}, for a kernel. */
    public long zMask() {
        return z.length == 0 ? 0 : z[0];
    }

    /** The qubits that it acts on. */
    public BitSet support() {
        BitSet support = xBits();
        support.or(zBits());
        return support;
    }

    /** The letter on each qubit that has one. */
    public SortedMap<Integer, Pauli> factors() {
        SortedMap<Integer, Pauli> factors = new TreeMap<>();
        support().stream()
                .forEach(qubit -> factors.put(qubit, !hasZ(qubit) ? Pauli.X : hasX(qubit) ? Pauli.Y : Pauli.Z));
        return factors;
    }

    /** Its letters as gates, which leaves out the phase. */
    public List<Operation> gates() {
        return factors().entrySet().stream()
                .<Operation>map(factor ->
                        GateType.valueOf(factor.getValue().name()).gate().on(factor.getKey()))
                .toList();
    }

    /** Its letters on some qubits, with {@code qubits.get(k)} renumbered as k, and with a plus sign. */
    public PauliString restrictedTo(List<Integer> qubits) {
        BitSet localX = new BitSet();
        BitSet localZ = new BitSet();
        for (int k = 0; k < qubits.size(); k++) {
            localX.set(k, hasX(qubits.get(k)));
            localZ.set(k, hasZ(qubits.get(k)));
        }
        return of(localX, localZ);
    }

    /** The same product, phase included, on other qubits. */
    public PauliString mapQubits(IntUnaryOperator qubits) {
        return new PauliString(map(x, qubits), map(z, qubits), phase);
    }

    private static long[] map(long[] words, IntUnaryOperator qubits) {
        BitSet bits = BitSet.valueOf(words);
        BitSet mapped = new BitSet();
        for (int qubit = bits.nextSetBit(0); qubit >= 0; qubit = bits.nextSetBit(qubit + 1)) {
            mapped.set(qubits.applyAsInt(qubit));
        }
        return mapped.toLongArray();
    }

    private static boolean get(long[] words, int bit) {
        return bit / Long.SIZE < words.length && ((words[bit / Long.SIZE] >>> bit) & 1) != 0;
    }

    private static int overlap(long[] first, long[] second) {
        int count = 0;
        for (int i = 0; i < Math.min(first.length, second.length); i++) {
            count += Long.bitCount(first[i] & second[i]);
        }
        return count;
    }

    private static long[] xor(long[] first, long[] second) {
        if (first.length < second.length) {
            return xor(second, first);
        } else if (second.length == 0) {
            return first;
        }
        long[] sum = first.clone();
        for (int i = 0; i < second.length; i++) {
            sum[i] ^= second[i];
        }
        int length = sum.length;
        while (length > 0 && sum[length - 1] == 0) {
            length--;
        }
        return length == sum.length ? sum : Arrays.copyOf(sum, length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PauliString that
                && phase == that.phase
                && Arrays.equals(x, that.x)
                && Arrays.equals(z, that.z);
    }

    @Override
    public int hashCode() {
        return 31 * (961 * Arrays.hashCode(x) + Arrays.hashCode(z)) + phase;
    }

    /** The phase and the letters with their qubits, such as {@code -X0 Z3}. */
    @Override
    public String toString() {
        return factors().entrySet().stream()
                .map(factor -> factor.getValue().name() + factor.getKey())
                .collect(Collectors.joining(" ", List.of("+", "+i", "-", "-i").get((phase - overlap(x, z)) & 3), ""));
    }
}
