package dev.quoin.verify.internal;

import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.internal.math.Dense;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that a dynamic circuit makes of one input: for each outcome, the states of the branches that give it. */
final class Ensemble {
    static final int MAX_WIRES = 62;

    private static final double NEGLIGIBLE = 1e-26;
    private static final long MAX_STORED_PARTS = 1 << 26;
    /** What a step or a stored branch costs apart from its amplitudes. */
    private static final int OVERHEAD = 200;

    /** What is left to run: the operations from {@code next} on, and then {@code outer}. A loop at {@code next} has done {@code rounds}. */
    private record Rest(
            List<Operation> operations,
            int next,
            int rounds,
            @Nullable Rest outer) {
        Rest following() {
            return new Rest(operations, next + 1, 0, outer);
        }
    }

    private record Branch(BranchState state, BitSet bits, Rest rest) {}

    /** By the outcome's bits. One more bit marks a run that failed at a loop's limit. The compared qubits are the first wires. */
    final Map<BitSet, List<BranchState>> outcomes = new HashMap<>();
    /** A bound on the trace distance that was lost with the branches and amplitudes too small to keep. */
    double dropped;

    private final List<Integer> keyBits;
    private final int[] outputNames;
    private final WorkLimit effort;
    private final Deque<Branch> open = new ArrayDeque<>();
    private long stored;

    /** Runs a circuit on a state of some reference qubits and then the compared ones. */
    Ensemble(ComparedCircuit subject, WireMap wiring, int references, double[] input, WorkLimit effort) {
        this.effort = effort;
        keyBits = subject.keyBits;
        outputNames = new int[wiring.wires];
        Arrays.fill(outputNames, -1);
        IntStream.range(0, wiring.width()).forEach(k -> outputNames[wiring.outputs[k]] = k);
        for (int wire = 0, spare = wiring.width(); wire < wiring.wires; wire++) {
            outputNames[wire] = outputNames[wire] < 0 ? spare++ : outputNames[wire];
        }
        BranchState start = new BranchState(
                references, IntStream.range(0, wiring.width()).boxed().toList(), 0, input.clone());
        push(start, new BitSet(), new Rest(wiring.operations, 0, 0, null));
        while (!open.isEmpty()) {
            advance(open.pop());
        }
    }

    private void push(BranchState state, BitSet bits, Rest rest) {
        hold(state);
        open.push(new Branch(state, bits, rest));
    }

    private void hold(BranchState state) {
        stored += state.amplitudes.length + OVERHEAD;
        if (stored > MAX_STORED_PARTS) {
            throw new WorkLimit.Exhausted();
        }
    }

    private void advance(Branch branch) {
        stored -= branch.state.amplitudes.length + OVERHEAD;
        effort.spend(OVERHEAD + branch.state.amplitudes.length);
        Rest rest = branch.rest;
        if (rest.next < rest.operations.size()) {
            step(rest.operations.get(rest.next), branch.state, branch.bits, rest);
        } else if (rest.outer != null) {
            push(branch.state, branch.bits, rest.outer);
        } else {
            BitSet key = new BitSet();
            IntStream.range(0, keyBits.size()).forEach(i -> key.set(i, branch.bits.get(keyBits.get(i))));
            finish(key, branch.state);
        }
    }

    private void step(Operation operation, BranchState state, BitSet bits, Rest rest) {
        if (operation instanceof Operation.Apply apply) {
            List<Integer> positions = state.positions(apply.qubits());
            WireMap.apply(
                    apply.gate().isConstant() ? apply.gate() : apply.gate().substitute(leaf -> leaf.given(bits)),
                    positions,
                    UnaryOperator.identity(),
                    state.amplitudes);
            push(state, bits, rest.following());
        } else if (operation instanceof Operation.Assign assign) {
            assign.target().write(assign.value().given(bits), bits);
            push(state, bits, rest.following());
        } else if (operation instanceof Operation.If choice) {
            push(
                    state,
                    bits,
                    new Rest(
                            choice.condition().given(bits).isTrue() ? choice.then() : choice.otherwise(),
                            0,
                            0,
                            rest.following()));
        } else if (operation instanceof Operation.While loop) {
            repeat(loop, state, bits, rest);
        } else if (TerminalMeasurements.isIdle(operation)) {
            push(state, bits, rest.following());
        } else {
            split(operation, state, bits, rest.following());
        }
    }

    private void repeat(Operation.While loop, BranchState state, BitSet bits, Rest rest) {
        if (!loop.condition().given(bits).isTrue()) {
            push(state, bits, rest.following());
        } else if (rest.rounds < loop.limit()) {
            push(
                    state,
                    bits,
                    new Rest(loop.body(), 0, 0, new Rest(rest.operations, rest.next, rest.rounds + 1, rest.outer)));
        } else {
            BitSet failed = new BitSet();
            failed.set(keyBits.size());
            finish(failed, state);
        }
    }

    private void split(Operation operation, BranchState state, BitSet bits, Rest rest) {
        int outcomeCount = operation instanceof Operation.Noise noise
                ? noise.channel().kraus().size()
                : 2;
        for (int outcome = 0; outcome < outcomeCount; outcome++) {
            BitSet written = (BitSet) bits.clone();
            BranchState part;
            if (operation instanceof Operation.Noise noise) {
                part = state.times(1);
                int[] positions = part.positions(noise.qubits()).stream()
                        .mapToInt(position -> position)
                        .toArray();
                Dense.apply(
                        part.amplitudes, noise.channel().kraus().get(outcome).toArray(), positions, 0, 0);
            } else if (operation instanceof Operation.ReadoutError error) {
                double wrong = error.probability(bits.get(error.bit()));
                part = state.times(Math.sqrt(outcome == 1 ? wrong : 1 - wrong));
                written.set(error.bit(), bits.get(error.bit()) ^ (outcome == 1));
            } else if (operation instanceof Operation.Measure measure) {
                part = state.project(measure.qubit(), outcome);
                written.set(measure.bit(), outcome == 1);
            } else {
                part = state.project(operation.qubits().get(0), outcome);
                part.ones &= ~(1L << operation.qubits().get(0));
            }
            if (part.weight() > NEGLIGIBLE) {
                push(part, written, rest);
            } else {
                dropped += part.weight();
            }
        }
    }

    /** Keeps a branch, after taking out the wires whose values are certain. */
    private void finish(BitSet key, BranchState end) {
        BranchState state = end;
        effort.spend((double) end.live.size() * end.amplitudes.length);
        for (int wire : end.live) {
            BranchState zero = state.project(wire, 0);
            BranchState one = state.project(wire, 1);
            double less = Math.min(zero.weight(), one.weight());
            double total = state.weight();
            if (less <= NEGLIGIBLE * total) {
                dropped += 2 * Math.sqrt(less * total);
                state = zero.weight() > one.weight() ? zero : one;
            }
        }
        hold(state);
        outcomes.computeIfAbsent(key, absent -> new ArrayList<>()).add(state.renamed(outputNames));
    }

    double probability(BitSet key) {
        return outcomes.getOrDefault(key, List.of()).stream()
                .mapToDouble(BranchState::weight)
                .sum();
    }

    /** The bits of the outcome that vary, and that a wire always ends up equal to. */
    BitSet bitsHeldBy(int wire) {
        BitSet held = new BitSet();
        held.set(0, keyBits.size());
        long values = 0;
        for (Map.Entry<BitSet, List<BranchState>> outcome : outcomes.entrySet()) {
            for (BranchState state : outcome.getValue()) {
                if (state.live.contains(wire)) {
                    return new BitSet();
                } else if (((state.ones >> wire) & 1) == 1) {
                    held.and(outcome.getKey());
                } else {
                    held.andNot(outcome.getKey());
                }
                values |= 1L << ((state.ones >> wire) & 1);
            }
        }
        return values == 3 ? held : new BitSet();
    }

    void rename(int[] names) {
        outcomes.values().forEach(states -> states.replaceAll(state -> state.renamed(names)));
    }
}
