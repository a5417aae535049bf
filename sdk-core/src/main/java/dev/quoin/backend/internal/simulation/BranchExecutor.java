package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.JobFailedException;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** Carries out a program's instructions, one at a time, on a branch. */
final class BranchExecutor<S> {
    final InstructionList program;
    final StateRepresentation<S> representation;
    private final Map<Integer, StateRepresentation.Segment<S>> runs = new HashMap<>();
    private final Map<List<Object>, StateRepresentation.Segment<S>> paulis = new HashMap<>();

    BranchExecutor(InstructionList program, StateRepresentation<S> representation) {
        this.program = program;
        this.representation = representation;
    }

    /** Runs an instruction that involves no chance. */
    void execute(Branch<S> branch, DoubleConsumer progress) {
        int at = branch.next++;
        InstructionList.Instruction instruction = program.instructions.get(at);
        if (instruction instanceof InstructionList.Run run) {
            runs.computeIfAbsent(at, key -> representation.prepare(run.operations()))
                    .run(branch.state(), progress);
        } else if (instruction instanceof InstructionList.RunTimeGate late) {
            Gate gate = late.gate().gate().substitute(leaf -> leaf.given(branch.bits));
            representation
                    .prepare(List.of(new Operation.Apply(gate, late.gate().qubits())))
                    .run(branch.state(), progress);
        } else if (instruction instanceof InstructionList.Store store) {
            store.assignment().target().write(store.assignment().value().given(branch.bits), branch.bits);
        } else if (instruction instanceof InstructionList.Jump jump
                && !jump.condition().given(branch.bits).isTrue()) {
            branch.next = jump.target();
        } else if (instruction instanceof InstructionList.Loop loop) {
            if (!loop.condition().given(branch.bits).isTrue()) {
                branch.rounds.remove(at);
                branch.next = loop.exit();
            } else if (branch.rounds.merge(at, 1, Integer::sum) > loop.limit()) {
                throw new JobFailedException("a 'while' loop was still running after its limit of " + loop.limit()
                        + " rounds; check that it can end, or raise the limit");
            }
        }
    }

    double[] probabilities(Branch<S> branch, InstructionList.Split split) {
        if (split.operation() instanceof Operation.ReadoutError error) {
            double wrong = error.probability(branch.bits.get(error.bit()));
            return new double[] {1 - wrong, wrong};
        } else if (split.operation() instanceof Operation.Noise noise) {
            return split.weights() != null ? split.weights() : representation.probabilities(branch.state(), noise);
        }
        return representation.probabilities(
                branch.state(), split.operation().qubits().get(0));
    }

    Optional<double[]> leastProbabilities(InstructionList.Split split) {
        return split.weights() == null && split.operation() instanceof Operation.Noise noise
                ? representation.leastProbabilities(noise)
                : Optional.empty();
    }

    /** {@code probabilities} is asked only if the outcome's own is needed. */
    void collapse(Branch<S> branch, InstructionList.Split split, int outcome, Supplier<double[]> probabilities) {
        Operation operation = split.operation();
        branch.next++;
        if (operation instanceof Operation.ReadoutError error) {
            branch.bits.set(error.bit(), branch.bits.get(error.bit()) ^ (outcome == 1));
        } else if (split.weights() != null) {
            applyPauli(branch, outcome, operation.qubits());
        } else if (operation instanceof Operation.Noise noise) {
            if (leastProbabilities(split).filter(least -> least[outcome] > 0).isPresent()) {
                representation.applyKraus(branch.state(), noise, outcome);
            } else {
                representation.collapse(
                        branch.state(), noise, outcome, probabilities.get()[outcome]);
            }
        } else {
            representation.collapse(
                    branch.state(),
                    operation.qubits().get(0),
                    outcome,
                    probabilities.get()[outcome]);
            if (operation instanceof Operation.Measure measure) {
                branch.bits.set(measure.bit(), outcome == 1);
            } else {
                applyPauli(branch, outcome, operation.qubits());
            }
        }
    }

    private void applyPauli(Branch<S> branch, int code, List<Integer> qubits) {
        if (code != 0) {
            paulis.computeIfAbsent(
                            List.of(code, qubits),
                            key -> representation.prepare(PauliString.ofIndex(code)
                                    .mapQubits(qubits::get)
                                    .gates()))
                    .run(branch.state(), share -> {});
        }
    }

    /** Gives a branch its state, by running the program from the start with the outcomes that it had. */
    void restore(Branch<S> branch) {
        Deque<Branch.History> outcomes = new ArrayDeque<>();
        for (Branch.History step = branch.history; step != null; step = step.earlier()) {
            outcomes.push(step);
        }
        branch.state = representation.start();
        branch.next = 0;
        branch.bits.clear();
        branch.rounds.clear();
        while (!outcomes.isEmpty()) {
            if (program.instructions.get(branch.next) instanceof InstructionList.Split split) {
                Branch.History step = outcomes.pop();
                if (step.read()) {
                    representation.catchUp(branch.state());
                }
                collapse(branch, split, step.outcome(), () -> probabilities(branch, split));
            } else {
                execute(branch, share -> {});
            }
        }
    }
}
