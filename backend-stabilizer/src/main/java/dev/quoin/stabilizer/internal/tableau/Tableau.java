package dev.quoin.stabilizer.internal.tableau;

import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.circuit.PauliSum;
import dev.quoin.internal.math.Gf2Basis;
import dev.quoin.stabilizer.internal.BitArrays;
import dev.quoin.stabilizer.internal.Bytecode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stabilizer state U|0…0⟩, kept as what U takes each qubit's X and Z back to: U†·P·U, written i^phase·X^x·Z^z. A gate
 * then multiplies rows, and a measurement is certain exactly when its row has no X part.
 */
public final class Tableau {
    /** Transposing costs about as much as this many projections. */
    private static final int PROJECTIONS_WORTH_COLUMNS = 128;

    final int qubits;
    private final BitRows x;
    private final BitRows z;
    private final int[] phase;
    /** The rows that stand for each qubit's X and Z. A Hadamard exchanges them. */
    private final int[] xRow;

    private final int[] zRow;

    /** The projections since the last gate that changed the rows. */
    private int projections;
    /** During a long run of them: z transposed, in which each reads a few whole rows, and not a few bits of every row. */
    private @Nullable BitRows zColumns;

    Tableau(int qubits) {
        this.qubits = qubits;
        // The last row is room for products.
        x = new BitRows(2 * qubits + 1, qubits);
        z = new BitRows(2 * qubits + 1, qubits);
        phase = new int[2 * qubits + 1];
        xRow = new int[qubits];
        zRow = new int[qubits];
        for (int qubit = 0; qubit < qubits; qubit++) {
            xRow[qubit] = 2 * qubit;
            zRow[qubit] = 2 * qubit + 1;
            x.flip(xRow[qubit], qubit);
            z.flip(zRow[qubit], qubit);
        }
    }

    Tableau(Tableau other) {
        qubits = other.qubits;
        x = new BitRows(other.x);
        z = new BitRows(other.z);
        phase = other.phase.clone();
        xRow = other.xRow.clone();
        zRow = other.zRow.clone();
    }

    /** The most memory that a tableau takes. */
    public static double bytes(int qubits) {
        return qubits * (0.75 * qubits + 200);
    }

    /** Refuses a request if a tableau does not fit. */
    public static void requireRoom(int qubits) {
        MemoryLimits.require("the tableau of " + qubits + " qubits", bytes(qubits));
    }

    void apply(int op, int a, int b) {
        switch (op) {
            case Bytecode.H -> {
                int held = xRow[a];
                xRow[a] = zRow[a];
                zRow[a] = held;
            }
            case Bytecode.S, Bytecode.SDG -> {
                multiply(xRow[a], zRow[a]);
                phase[xRow[a]] += op == Bytecode.S ? 3 : 1;
            }
            case Bytecode.X -> phase[zRow[a]] += 2;
            case Bytecode.Z -> phase[xRow[a]] += 2;
            case Bytecode.CX -> {
                multiply(xRow[a], xRow[b]);
                multiply(zRow[b], zRow[a]);
            }
            case Bytecode.CZ -> {
                multiply(xRow[a], zRow[b]);
                multiply(xRow[b], zRow[a]);
            }
            case Bytecode.RESET -> {
                if (measure(a, 0) == 1) {
                    apply(Bytecode.X, a, a);
                }
            }
            default -> throw new IllegalStateException("operation " + op + " is not a gate");
        }
    }

    private void dropColumns() {
        zColumns = null;
        projections = 0;
    }

    private void multiply(int row, int other) {
        dropColumns();
        phase[row] += phase[other] + 2 * z.dot(row, x, other);
        x.xor(row, x, other);
        z.xor(row, z, other);
    }

    /** 128 bits that two tableaus share only if they are equal, but for a remote chance. */
    List<Long> fingerprint() {
        long[] hash = new long[2];
        for (int[] rows : List.of(xRow, zRow)) {
            for (int row : rows) {
                BitArrays.mix(hash, phase[row] & 3);
                x.mixInto(hash, row);
                z.mixInto(hash, row);
            }
        }
        return List.of(hash[0], hash[1]);
    }

    boolean isCertain(int qubit) {
        return x.isZero(zRow[qubit]);
    }

    /** Measures a qubit, which gives {@code preferred} if it can. */
    int measure(int qubit, int preferred) {
        int row = zRow[qubit];
        if (!x.isZero(row)) {
            project(row, preferred);
        }
        return (phase[row] >> 1) & 1;
    }

    /**
     * A projection takes |0…0⟩ to |0…0⟩ + i^k|x⟩, and so does the Clifford gate 1 + A, where A is i^k·X^x, times one Z if
     * that is needed to make it anti-Hermitian. Putting that gate first multiplies by A the rows that anticommute with it.
     */
    private void project(int measured, int outcome) {
        int flips = emptyProduct();
        x.xor(flips, x, measured);
        int pivot = x.highest(flips);
        int power = phase[measured] + 2 * outcome;
        boolean withZ = (power & 1) == 0;
        if (++projections == PROJECTIONS_WORTH_COLUMNS) {
            zColumns = z.columns(2 * qubits);
        }
        BitRows columns = zColumns;
        BitSet crossings = columns == null ? null : columns.sum(x.get(flips));
        for (int row = 0; row < 2 * qubits; row++) {
            int crossing = crossings == null ? z.dot(row, x, flips) : crossings.get(row) ? 1 : 0;
            if ((crossing == 1) != (withZ && x.get(row, pivot))) {
                phase[row] += power + 2 * crossing;
                x.xor(row, x, flips);
                if (withZ) {
                    z.flip(row, pivot);
                }
                if (withZ && columns != null) {
                    columns.flip(pivot, row);
                }
            }
        }
    }

    /**
     * One possible outcome for some different qubits, without changing the state. A qubit whose X part is independent of those
     * before it gives 0. Any other has a product with some of them that is certain, and only then are signs needed.
     */
    BitSet anyOutcome(int[] measured) {
        dropColumns();
        BitRows parts = new BitRows(measured.length, qubits);
        BitRows sources = new BitRows(measured.length, measured.length);
        int[] leaders = new int[qubits];
        Arrays.fill(leaders, -1);
        BitSet ones = new BitSet();
        for (int i = 0; i < measured.length; i++) {
            parts.xor(i, x, zRow[measured[i]]);
            sources.flip(i, i);
            for (int leader; !parts.isZero(i) && (leader = leaders[parts.highest(i)]) >= 0; ) {
                parts.xor(i, parts, leader);
                sources.xor(i, sources, leader);
            }
            if (parts.isZero(i)) {
                int product = emptyProduct();
                sources.get(i).stream().forEach(source -> multiply(product, zRow[measured[source]]));
                ones.set(measured[i], (phase[product] & 2) != 0);
            } else {
                leaders[parts.highest(i)] = i;
            }
        }
        return ones;
    }

    private int emptyProduct() {
        int product = 2 * qubits;
        x.clear(product);
        z.clear(product);
        phase[product] = 0;
        return product;
    }

    /** 1, −1 or 0. */
    int expectation(Map<Integer, PauliSum.Pauli> factors) {
        int product = emptyProduct();
        factors.forEach((qubit, letter) -> {
            if (letter != PauliSum.Pauli.Z) {
                multiply(product, xRow[qubit]);
            }
            if (letter != PauliSum.Pauli.X) {
                multiply(product, zRow[qubit]);
            }
            phase[product] += letter == PauliSum.Pauli.Y ? 1 : 0;
        });
        return x.isZero(product) ? 1 - (phase[product] & 2) : 0;
    }

    /** Generators of the stabilizer without their signs: bit q is an X on qubit q, and bit {@code qubits} + q a Z. */
    List<BitSet> generators() {
        List<BitSet> generators = Stream.generate(BitSet::new).limit(qubits).toList();
        for (int bit = 0; bit < 2 * qubits; bit++) {
            int place = bit;
            x.get(bit < qubits ? zRow[bit] : xRow[bit - qubits]).stream()
                    .forEach(k -> generators.get(k).set(place));
        }
        return generators;
    }

    /** One signed generator for each qubit, in reduced echelon form, so that equal states give equal lists. */
    public List<PauliSum.Term> stabilizers() {
        List<PauliSum.Term> terms = new ArrayList<>();
        for (Gf2Basis.Row row : Gf2Basis.of(generators()).reducedEchelon()) {
            Map<Integer, PauliSum.Pauli> factors = new HashMap<>();
            row.vector().stream()
                    .forEach(bit -> factors.merge(
                            bit % qubits,
                            bit < qubits ? PauliSum.Pauli.X : PauliSum.Pauli.Z,
                            (first, second) -> PauliSum.Pauli.Y));
            terms.add(new PauliSum.Term(expectation(factors), factors));
        }
        return List.copyOf(terms);
    }
}
