package dev.quoin.mps.internal;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.backend.internal.reduction.BlockFusion;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.PauliChannel;
import dev.quoin.internal.util.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * A program as a straight line of channels that entangles about as much as any run of it: measurements are not read, and both
 * arms of each condition are taken. Costs are estimated on it.
 */
final class Rehearsal {
    private final List<Operation> operations = new ArrayList<>();

    Rehearsal(InstructionList program) {
        for (Operation operation : program.quantumOperations()) {
            if (operation instanceof Operation.Measure measure) {
                operations.add(Block.unread(measure));
            } else if (operation instanceof Operation.Apply apply
                    && !apply.gate().isConstant()) {
                addGenericGates(apply.qubits());
            } else if (operation instanceof Operation.Noise noise
                    && noise.qubits().size() > 2) {
                requireLocal(noise);
            } else {
                operations.add(operation);
            }
        }
    }

    private void addGenericGates(List<Integer> qubits) {
        for (int i = 0; i < qubits.size(); i++) {
            operations.add(GateType.U3.gate(1, 2, 3).on(qubits.get(i)));
            if (i > 0) {
                operations.add(GateType.ISWAP.gate().on(qubits.get(i - 1), qubits.get(i)));
            }
        }
    }

    private static void requireLocal(Operation.Noise noise) {
        if (PauliChannel.of(noise.channel()).isEmpty()) {
            throw new UnsupportedRequestException("the noise '" + noise.name() + "' on qubits " + noise.qubits()
                    + " is wider than two qubits, and is not Pauli noise");
        }
    }

    List<BondProfile.Link> links() {
        Workers alone = new Workers(1, () -> {});
        return BlockFusion.fuse(BlockFusion.withNarrowGates(operations)).stream()
                .filter(block -> block.qubits().size() == 2)
                .map(block -> new BondProfile.Link(
                        block.qubits().get(0),
                        block.qubits().get(1),
                        schmidtRank(new SampledChannel(block).likeliest(), alone)))
                .toList();
    }

    private static int schmidtRank(double[] operator, Workers workers) {
        ComplexMatrix byQubit = new ComplexMatrix(4, 4);
        for (int entry = 0; entry < 16; entry++) {
            int low = (entry & 1) | (entry >> 1 & 2);
            int high = (entry >> 1 & 1) | (entry >> 2 & 2);
            byQubit.re[low][high] = operator[2 * entry];
            byQubit.im[low][high] = operator[2 * entry + 1];
        }
        return PivotedQr.of(byQubit, Truncation.ROUNDING.cutoff(), workers).r().rows;
    }

    /** The work of a trial has passed its limit. */
    private static final class OutOfEffort extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /**
     * Runs it once, and gives up when the work passes {@code effort}, or is plainly going to. It goes from left to right, so that
     * the bonds reach their full size early.
     *
     * @param run takes a state through the sweep
     *
     */
    Optional<BondProfile> trial(SiteOrder order, Truncation truncation, double effort, Run run) {
        Trial trial = new Trial(order.length(), truncation, effort);
        try {
            run.accept(Sweep.leftToRight(operations, order), trial.chain, share -> trial.done = share);
            return Optional.of(new BondProfile(trial.chain.nanos(), Math.max(trial.bytes, trial.chain.bytes())));
        } catch (OutOfEffort | JobFailedException e) {
            return Optional.empty();
        }
    }

    /** One way to take a state through a sweep. */
    interface Run {
        void accept(Sweep sweep, Chain chain, DoubleConsumer progress);
    }

    private static final class Trial {
        final Chain chain;
        final double effort;
        double done;
        double bytes;

        Trial(int length, Truncation truncation, double effort) {
            this.effort = effort;
            chain = new Chain(length, truncation, new Workers(1, this::check));
        }

        private void check() {
            bytes = Math.max(bytes, chain.bytes());
            if (chain.nanos() > effort * Math.min(1, 0.02 + 1.5 * done)) {
                throw new OutOfEffort();
            }
        }
    }
}
