package dev.quoin.verify.internal;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.internal.translate.TwoQubitBlock;
import dev.quoin.internal.math.Dense;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Compares a circuit of any width with a routed form of it, two qubits at a time. It multiplies the second by the inverse of the
 * first from their starts, and chooses the gates so that the product stays a permutation of one-qubit gates (Burgholzer and
 * Wille, IEEE Trans. CAD 40, 1810, 2021). Each step's distance from that form is measured and added up, so the result is a proof.
 */
public final class BlockEquivalence {
    /** What rounding leaves of a block that is exactly one-qubit gates. */
    static final double ROUNDING = 3e-13;

    private static final Matrix SWAP = GateType.SWAP.gate().matrix();
    private static final Matrix IDENTITY = Matrix.identity(1);
    /** A swap with any one-qubit gates is at least this far from the identity. */
    private static final double SWAP_DISTANCE = 0.7;

    private final GateQueue source;
    private final double epsilon;
    /** The one-qubit gate of the product on each wire of the first circuit. */
    private final Matrix[] residues;
    /** The wire of the first circuit that each wire of the second holds. */
    private final List<Integer> holds;

    private double error;
    private int blocks;
    private boolean stuck;

    /** While a block of the second is being matched: the wires of the first that it is on, and the product there. */
    private List<Integer> open = List.of();

    private Matrix product = IDENTITY;

    private BlockEquivalence(WireMap first, int wires, double epsilon) {
        this.epsilon = epsilon;
        source = new GateQueue(first.operations, wires);
        residues = new Matrix[wires];
        Arrays.fill(residues, IDENTITY);
        holds = new ArrayList<>(Layout.identity(wires).last());
        error = source.error();
    }

    /** The verdict. It is undecided unless the second has the first's two-qubit blocks, in an order that commutation allows. */
    public static Verdict compare(WireMap first, WireMap second, double epsilon) {
        if (first.wires > first.width()) {
            return undecided("both have qubits outside their layouts");
        }
        BlockEquivalence miter = new BlockEquivalence(first, second.wires, epsilon);
        forEachBlock(second.operations, miter::next);
        if (miter.stuck) {
            return undecided(
                    "their two-qubit blocks match only up to number " + miter.blocks + " of the compiled one's");
        } else if (!miter.source.rest().stream().allMatch(miter::undo)) {
            return undecided("one has a two-qubit block for which the other has no match");
        }
        return miter.finish(first, second);
    }

    private static Verdict undecided(String reason) {
        return new Verdict(Answer.UNDECIDED, Method.BLOCKS, reason);
    }

    /** Gives each gate on one qubit, and each block on two, with its matrix. Wider gates are decomposed. */
    static void forEachBlock(List<Operation> gates, BiConsumer<List<Integer>, Matrix> visitor) {
        for (TwoQubitBlock block : TwoQubitBlock.group(Decomposer.narrow(gates))) {
            if (!block.qubits().isEmpty()) {
                double[] matrix = Dense.identity(1 << block.qubits().size());
                for (Operation gate : block.operations()) {
                    int[] rows = gate.qubits().stream()
                            .mapToInt(qubit ->
                                    block.qubits().size() + block.qubits().indexOf(qubit))
                            .toArray();
                    Dense.apply(matrix, ((Operation.Apply) gate).gate().matrix().toArray(), rows, 0, 0);
                }
                visitor.accept(block.qubits(), Matrix.of(matrix));
            }
        }
    }

    private void next(List<Integer> wires, Matrix gate) {
        if (stuck) {
            return;
        }
        int low = holds.get(wires.get(0));
        if (wires.size() == 1) {
            residues[low] = gate.times(residues[low]);
            return;
        }
        int high = holds.get(wires.get(1));
        blocks++;
        open = List.of(low, high);
        product = gate.times(residues[high].tensor(residues[low]));
        LocalGates local = LocalGates.nearest(product);
        // A block that is nearly a swap or nothing may have a partner, and is charged for only if it has none.
        for (double allowed = ROUNDING; local.error() > allowed; allowed = epsilon - error) {
            if (!takePartner()) {
                stuck = stuck || local.error() > epsilon - error;
                break;
            }
            local = LocalGates.nearest(product);
        }
        open = List.of();
        error += local.error();
        residues[low] = local.low();
        residues[high] = local.high();
        if (local.swapped()) {
            Collections.swap(holds, wires.get(0), wires.get(1));
        }
    }

    /**
     * Takes the first circuit's next block on the open pair out of the product. False if there is none, or it is out of
     * reach.
     */
    private boolean takePartner() {
        Optional<GateQueue.Entry> partner = source.next(open.get(0), open.get(1));
        if (partner.isEmpty()) {
            return false;
        } else if (!source.take(partner.get(), this::undo)) {
            stuck = true;
            return false;
        }
        Matrix inverse = partner.get().matrix.adjoint();
        product = product.times(
                partner.get().wires.equals(open) ? inverse : SWAP.times(inverse).times(SWAP));
        return true;
    }

    /** Takes an entry of the first circuit that has no partner out of the product. A block must be nearly one-qubit gates. */
    private boolean undo(GateQueue.Entry entry) {
        if (entry.wires.size() == 1) {
            undo(entry.wires.get(0), entry.matrix);
            return true;
        }
        LocalGates local = LocalGates.nearest(entry.matrix);
        error += local.error();
        undo(entry.wires.get(0), local.low());
        undo(entry.wires.get(1), local.high());
        return !local.swapped() && error <= epsilon;
    }

    private void undo(int wire, Matrix gate) {
        Matrix inverse = gate.adjoint();
        if (open.contains(wire)) {
            product = product.times(open.get(0) == wire ? IDENTITY.tensor(inverse) : inverse.tensor(IDENTITY));
        } else {
            residues[wire] = residues[wire].times(inverse);
        }
    }

    private Verdict finish(WireMap first, WireMap second) {
        for (int k = 0; k < first.width(); k++) {
            int held = holds.get(second.outputs[k]);
            if (held != source.name(first.outputs[k])) {
                return SWAP_DISTANCE - error > epsilon
                        ? new Verdict(
                                Answer.DIFFERENT,
                                Method.BLOCKS,
                                "their gates match, but qubit " + first.qubits.get(k)
                                        + " does not end where its layout says")
                        : undecided("their gates match, but their layouts do not");
            }
        }
        double total = error;
        for (int wire = 0; wire < residues.length; wire++) {
            // A wire outside the layout need only stay |0⟩.
            double distance = wire < first.width()
                    ? residues[wire].distance(IDENTITY)
                    : 2 * residues[wire].get(1, 0).abs();
            if (wire < first.width() && distance - error > epsilon) {
                return new Verdict(
                        Answer.DIFFERENT,
                        Method.BLOCKS,
                        "their two-qubit blocks match, and leave a gate on one qubit that is "
                                + Vectors.format(distance) + " from the identity");
            }
            total += distance;
        }
        return total <= epsilon
                ? new Verdict(
                        Answer.EQUAL,
                        Method.BLOCKS,
                        "their two-qubit blocks match, and they are at most " + Vectors.format(total) + " apart")
                : undecided("their two-qubit blocks match only to " + Vectors.format(total));
    }
}
