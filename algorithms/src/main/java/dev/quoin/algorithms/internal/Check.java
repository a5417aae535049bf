package dev.quoin.algorithms.internal;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;

/** A signed Pauli product on up to 64 qubits, with Y where both masks are set. */
public record Check(long x, long z, boolean negative) {
    public static Check parse(String text) {
        List<PauliSum.Term> terms = PauliSum.parse(text).terms();
        CircuitParts.require(
                terms.size() == 1
                        && Math.abs(terms.get(0).coefficient()) == 1
                        && new PauliSum(terms).qubits() <= Formula.MAX_BITS,
                "a generator is one signed product on qubits below " + Formula.MAX_BITS
                        + ", such as '-X0 Z1', but got '" + text + "'");
        ToLongFunction<PauliSum.Pauli> without = letter -> terms.get(0).factors().entrySet().stream()
                .filter(factor -> factor.getValue() != letter)
                .mapToLong(factor -> 1L << factor.getKey())
                .sum();
        return new Check(
                without.applyAsLong(PauliSum.Pauli.Z),
                without.applyAsLong(PauliSum.Pauli.X),
                terms.get(0).coefficient() < 0);
    }

    public boolean commutes(Check other) {
        return Long.bitCount((x & other.z) ^ (z & other.x)) % 2 == 0;
    }

    public int[] support() {
        return BitSet.valueOf(new long[] {x | z}).stream().toArray();
    }

    public GateType letter(int qubit) {
        return List.of(GateType.ID, GateType.X, GateType.Z, GateType.Y)
                .get((int) (((x >> qubit) & 1) + 2 * ((z >> qubit) & 1)));
    }

    /** U·P·U† for H, S, X or CX. */
    public Check after(Operation gate) {
        long a = 1L << gate.qubits().get(0);
        long b = 1L << gate.qubits().get(gate.qubits().size() - 1);
        boolean both = (x & a) != 0 && (z & b) != 0;
        return switch (gate.name()) {
            case "h" -> new Check(x ^ ((x ^ z) & a), z ^ ((x ^ z) & a), negative ^ both);
            case "s" -> new Check(x, z ^ (x & a), negative ^ both);
            case "x" -> new Check(x, z, negative ^ ((z & a) != 0));
            default ->
                new Check(
                        x ^ ((x & a) != 0 ? b : 0),
                        z ^ ((z & b) != 0 ? a : 0),
                        negative ^ (both && ((x & b) != 0) == ((z & a) != 0)));
        };
    }
}
