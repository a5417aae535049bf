package dev.quoin.backend.internal.reduction;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins operations into {@link Block}s on one or two qubits. */
public final class BlockFusion {
    /** A block that may still grow. */
    private static final class Draft {
        final List<Integer> qubits;
        final List<Operation> operations = new ArrayList<>();

        Draft(List<Integer> qubits) {
            this.qubits = qubits;
        }
    }

    private final List<Draft> drafts = new ArrayList<>();
    /** For each qubit: the pair that acted on it last, and the one-qubit run since then. */
    private final Map<Integer, Draft> pairs = new HashMap<>();

    private final Map<Integer, Draft> runs = new HashMap<>();

    private BlockFusion(List<Operation> operations) {
        for (Operation operation : operations) {
            if (!TerminalMeasurements.isIdle(operation)) {
                add(operation);
            }
        }
    }

    /**
     * Joins runs on one qubit, and runs on one pair from its first two-qubit operation to its last. The gates around such a
     * run stay outside, so that CX·Rz·CX is seen to be diagonal.
     */
    public static List<Block> fuse(List<Operation> operations) {
        return new BlockFusion(operations).blocks();
    }

    /** Like {@link #fuse}, and then joins each one-qubit run to the pair that follows it, or else to the one before it. */
    public static List<Block> fuseIntoPairs(List<Operation> operations) {
        BlockFusion fusion = new BlockFusion(operations);
        fusion.absorbRuns();
        return fusion.blocks();
    }

    /** The same operations, with each gate on more than two qubits written as narrower ones. */
    public static List<Operation> withNarrowGates(List<Operation> operations) {
        try {
            return Decomposer.narrow(operations);
        } catch (QuoinException e) {
            throw new UnsupportedRequestException(String.valueOf(e.getMessage()));
        }
    }

    private void add(Operation operation) {
        List<Integer> qubits = operation.qubits();
        boolean channel = Block.isChannel(operation);
        if (channel && qubits.size() == 1) {
            runs.computeIfAbsent(qubits.get(0), qubit -> start(qubits))
                    .operations
                    .add(operation);
            return;
        }
        boolean pair = channel && qubits.size() == 2;
        Draft draft = pair ? pairs.get(qubits.get(0)) : null;
        if (draft != null && draft == pairs.get(qubits.get(1))) {
            for (int qubit : qubits) {
                move(runs.remove(qubit), draft, draft.operations.size());
            }
        } else {
            draft = start(qubits);
            for (int qubit : qubits) {
                runs.remove(qubit);
                pairs.remove(qubit);
                if (pair) {
                    pairs.put(qubit, draft);
                }
            }
        }
        draft.operations.add(operation);
    }

    private Draft start(List<Integer> qubits) {
        Draft draft = new Draft(qubits);
        drafts.add(draft);
        return draft;
    }

    private static void move(@Nullable Draft run, Draft pair, int place) {
        if (run != null) {
            pair.operations.addAll(place, run.operations);
            run.operations.clear();
        }
    }

    private void absorbRuns() {
        Map<Integer, Draft> waiting = new HashMap<>();
        for (Draft draft : drafts) {
            boolean channel = !draft.operations.isEmpty() && Block.isChannel(draft.operations.get(0));
            for (int qubit : draft.operations.isEmpty() ? List.<Integer>of() : draft.qubits) {
                Draft run = waiting.remove(qubit);
                if (channel && draft.qubits.size() == 1) {
                    waiting.put(qubit, draft);
                } else if (channel && draft.qubits.size() == 2) {
                    move(run, draft, 0);
                }
            }
        }
        pairs.forEach((qubit, pair) -> move(runs.get(qubit), pair, pair.operations.size()));
    }

    private List<Block> blocks() {
        return drafts.stream()
                .filter(draft -> !draft.operations.isEmpty())
                .map(draft -> new Block(draft.qubits, List.copyOf(draft.operations)))
                .toList();
    }
}
