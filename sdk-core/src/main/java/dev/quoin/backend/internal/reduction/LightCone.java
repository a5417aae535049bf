package dev.quoin.backend.internal.reduction;

import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.Axis;
import dev.quoin.circuit.internal.pauli.TransferMatrix;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The part of a circuit that can reach an observable. Walking backwards, it keeps for each qubit the letters that the
 * observable may have there in the Heisenberg picture, and drops each block that leaves all such products as they are.
 *
 * @param blocks that part, in time order
 * @param observed what to take on the state that they make
 */
public record LightCone(List<Block> blocks, List<PauliSum.Term> observed) {
    /** The cone of one product, which is first carried back through the final Clifford gates and Pauli noise. */
    public static LightCone ofProduct(List<Block> circuit, int qubits, Map<Integer, PauliSum.Pauli> factors) {
        Walk walk = new Walk(qubits, List.of(new PauliSum.Term(1, factors)));
        int[] letters = new int[qubits];
        factors.forEach((qubit, pauli) -> letters[qubit] = index(pauli));
        double weight = 1;
        for (int i = circuit.size() - 1; i >= 0 && weight != 0; i--) {
            Block block = walk.withoutUnreadOutcome(circuit.get(i));
            if (!walk.touches(block)) {
                continue;
            }
            OptionalDouble factor = walk.carryThrough(block, letters);
            if (factor.isPresent()) {
                weight *= factor.getAsDouble();
            } else {
                walk.visit(block);
            }
        }
        if (weight == 0) {
            return new LightCone(List.of(), List.of(new PauliSum.Term(0, Map.of())));
        }
        Map<Integer, PauliSum.Pauli> carried = new HashMap<>();
        for (int qubit = 0; qubit < qubits; qubit++) {
            if (letters[qubit] != 0) {
                carried.put(qubit, LETTERS.get(letters[qubit] - 1));
            }
        }
        return new LightCone(List.copyOf(walk.kept), List.of(new PauliSum.Term(weight, carried)));
    }

    /** The cone of all these terms together. */
    public static LightCone ofAll(List<Block> circuit, int qubits, List<PauliSum.Term> terms) {
        Walk walk = new Walk(qubits, terms);
        for (int i = circuit.size() - 1; i >= 0; i--) {
            Block block = walk.withoutUnreadOutcome(circuit.get(i));
            if (walk.touches(block)) {
                walk.visit(block);
            }
        }
        return new LightCone(List.copyOf(walk.kept), terms);
    }

    /** The operations of its blocks. */
    public List<Operation> operations() {
        return blocks.stream().flatMap(block -> block.operations().stream()).toList();
    }

    /** The letters other than I, in the order of their indices. */
    private static final List<PauliSum.Pauli> LETTERS = List.of(PauliSum.Pauli.X, PauliSum.Pauli.Z, PauliSum.Pauli.Y);

    private static int index(PauliSum.Pauli letter) {
        return 1 + LETTERS.indexOf(letter);
    }

    private static final class Walk {
        private static final int IDENTITY_ONLY = 1;
        private static final int ANY = 15;

        /** For each qubit, a bit for the index of each letter that it may have. It may always have I. */
        private final int[] possible;

        private final BitSet inKeptBlock = new BitSet();
        private final Set<Integer> bitsNeeded = new HashSet<>();
        private final Deque<Block> kept = new ArrayDeque<>();

        Walk(int qubits, List<PauliSum.Term> terms) {
            possible = new int[qubits];
            Arrays.fill(possible, IDENTITY_ONLY);
            terms.forEach(term -> term.factors().forEach((qubit, pauli) -> possible[qubit] |= 1 << index(pauli)));
        }

        Block withoutUnreadOutcome(Block block) {
            return block.operations().get(0) instanceof Operation.Measure measure && !bitsNeeded.contains(measure.bit())
                    ? Block.of(Block.unread(measure))
                    : block;
        }

        boolean touches(Block block) {
            for (int qubit : block.qubits()) {
                if (possible[qubit] != IDENTITY_ONLY) {
                    return true;
                }
            }
            return !bitsNeeded.isEmpty()
                    && !Collections.disjoint(
                            bitsNeeded, block.operations().get(0).bitsWritten());
        }

        /** If the block comes last on its qubits, and takes the product to just one, changes the letters and gives its weight. */
        OptionalDouble carryThrough(Block block, int[] letters) {
            List<Integer> qubits = block.qubits();
            if (!block.isChannel() || qubits.stream().anyMatch(inKeptBlock::get)) {
                return OptionalDouble.empty();
            }
            int product = 0;
            for (int k = 0; k < qubits.size(); k++) {
                product |= letters[qubits.get(k)] << (2 * k);
            }
            TransferMatrix transfer = block.transfer();
            if (transfer.terms(product) != 1) {
                return transfer.terms(product) == 0 ? OptionalDouble.of(0) : OptionalDouble.empty();
            }
            for (int k = 0; k < qubits.size(); k++) {
                letters[qubits.get(k)] = TransferMatrix.letter(transfer.image(product, 0), k);
                possible[qubits.get(k)] = IDENTITY_ONLY | 1 << letters[qubits.get(k)];
            }
            return OptionalDouble.of(transfer.weight(product, 0));
        }

        void visit(Block block) {
            if (block.isChannel()
                    ? spreadByMatrix(block)
                    : spreadByAxes(block.operations().get(0))) {
                kept.push(block);
                block.qubits().forEach(inKeptBlock::set);
            }
        }

        /** Adds the letters that the block can make. It returns false if the block changes nothing. */
        private boolean spreadByMatrix(Block block) {
            List<Integer> qubits = block.qubits();
            TransferMatrix transfer = block.transfer();
            int[] made = new int[qubits.size()];
            boolean changes = false;
            for (int product = 0; product < transfer.size(); product++) {
                if (isPossible(product, qubits)) {
                    changes |= !transfer.fixes(product);
                    for (int term = 0; term < transfer.terms(product); term++) {
                        for (int k = 0; k < made.length; k++) {
                            made[k] |= 1 << TransferMatrix.letter(transfer.image(product, term), k);
                        }
                    }
                }
            }
            for (int k = 0; k < made.length; k++) {
                possible[qubits.get(k)] = made[k];
            }
            return changes;
        }

        private boolean isPossible(int product, List<Integer> qubits) {
            for (int k = 0; k < qubits.size(); k++) {
                if ((possible[qubits.get(k)] & 1 << TransferMatrix.letter(product, k)) == 0) {
                    return false;
                }
            }
            return true;
        }

        /** The same for an operation that has no matrices, by the Paulis that it commutes with. */
        private boolean spreadByAxes(Operation operation) {
            List<Integer> qubits = operation.qubits();
            int[] commuting = IntStream.range(0, qubits.size())
                    .map(k -> commutingWith(Axis.of(operation, k)))
                    .toArray();
            if (Collections.disjoint(bitsNeeded, operation.bitsWritten())
                    && IntStream.range(0, qubits.size())
                            .allMatch(k -> (possible[qubits.get(k)] & ~commuting[k]) == 0)) {
                return false;
            }
            for (int k = 0; k < commuting.length; k++) {
                boolean staysOnAxis = commuting[k] != IDENTITY_ONLY && (possible[qubits.get(k)] & ~commuting[k]) == 0;
                possible[qubits.get(k)] = staysOnAxis ? commuting[k] : ANY;
            }
            bitsNeeded.addAll(operation.bitsRead());
            return true;
        }

        private static int commutingWith(Axis axis) {
            return IDENTITY_ONLY | (axis == Axis.NONE ? 0 : 1 << index(PauliSum.Pauli.valueOf(axis.name())));
        }
    }
}
