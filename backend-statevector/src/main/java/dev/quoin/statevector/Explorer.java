package dev.quoin.statevector;

import dev.quoin.backend.JobFailedException;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Walks the tree of a program's outcomes. When sampling, shots are shared out at each split and stay together until they
 * differ. For exact results every branch is followed, side by side while memory allows, so that equal ones can merge.
 */
final class Explorer {
    /** Branches less likely than this are rounding errors, or the far tail of a loop. */
    private static final double NEGLIGIBLE = 1e-18;

    private static final long MAX_EXACT_BRANCHES = 1 << 22;
    private static final long SIDE_BY_SIDE_BYTES = 1 << 27;

    private final Program program;
    private final Engine engine;
    private final int maxStates;
    private final DoubleConsumer progress;
    private final Map<Integer, List<Sweep>> schedules = new HashMap<>();
    private final NavigableMap<Integer, List<Branch>> current = new TreeMap<>();
    private final Deque<Branch> postponed = new ArrayDeque<>();
    private boolean sampling;
    private int states;
    private long forks;
    private double total;
    private double finished;

    Explorer(Program program, Engine engine, int maxStates, DoubleConsumer progress) {
        this.program = program;
        this.engine = engine;
        this.maxStates = maxStates;
        this.progress = progress;
    }

    /** Visits the end of each branch. With no shots, every branch, weighted by its probability. */
    void explore(long shots, long seed, Consumer<Branch> leaf) {
        sampling = shots > 0;
        Branch root = new Branch();
        root.weight = sampling ? (double) shots : 1;
        root.seed = seed;
        total = root.weight;
        postponed.push(root);
        while (!postponed.isEmpty()) {
            enqueue(restored(postponed.pop()));
            while (!current.isEmpty()) {
                // The earliest instruction first, so that branches wait for each other after a condition or a loop.
                List<Branch> branches = current.pollFirstEntry().getValue();
                List<Branch> distinct = branches.size() > 1 ? Merging.merge(branches) : branches;
                states -= branches.size() - distinct.size();
                distinct.forEach(branch -> advance(branch, leaf));
            }
        }
    }

    private void enqueue(Branch branch) {
        current.computeIfAbsent(branch.next, next -> new ArrayList<>()).add(branch);
    }

    private void advance(Branch branch, Consumer<Branch> leaf) {
        engine.workers.checkpoint();
        if (branch.next == program.instructions.size()) {
            leaf.accept(branch);
            finished += branch.weight;
            progress.accept(finished / total);
        } else if (program.instructions.get(branch.next) instanceof Program.Split split) {
            if (fork(branch, split)) {
                enqueue(branch);
                return;
            }
        } else {
            execute(branch);
            enqueue(branch);
            return;
        }
        branch.state = null;
        states--;
    }

    /** Runs one instruction that involves no chance. */
    private void execute(Branch branch) {
        int at = branch.next++;
        Program.Instruction instruction = program.instructions.get(at);
        if (instruction instanceof Program.Gates gates) {
            List<Sweep> sweeps = schedules.computeIfAbsent(at, key -> engine.schedule(Fusion.of(gates.gates())));
            engine.run(
                    sweeps,
                    branch.state(),
                    share -> progress.accept(
                            (finished + branch.weight * (at + share) / program.instructions.size()) / total));
        } else if (instruction instanceof Program.LateGate late) {
            Gate gate = late.gate().gate().substitute(leaf -> leaf.given(branch.bits));
            engine.run(
                    engine.schedule(Fusion.of(
                            List.of(new Operation.Apply(gate, late.gate().qubits())))),
                    branch.state(),
                    share -> {});
        } else if (instruction instanceof Program.Store store) {
            store.assignment().target().write(store.assignment().value().given(branch.bits), branch.bits);
        } else if (instruction instanceof Program.Jump jump
                && !jump.condition().given(branch.bits).isTrue()) {
            branch.next = jump.target();
        } else if (instruction instanceof Program.Loop loop) {
            if (!loop.condition().given(branch.bits).isTrue()) {
                branch.rounds.remove(at);
                branch.next = loop.exit();
            } else if (branch.rounds.merge(at, 1, Integer::sum) > loop.limit()) {
                throw new JobFailedException("a 'while' loop was still running after its limit of " + loop.limit()
                        + " rounds;" + " check that it can end, or raise the limit");
            }
        }
    }

    /** Takes the branch down its first outcome and starts others for the rest. False if none is worth following. */
    private boolean fork(Branch branch, Program.Split split) {
        double[] probabilities = probabilities(branch.state(), split);
        SplittableRandom random = new SplittableRandom(branch.seed);
        double[] weights = sampling
                ? Arrays.stream(Draws.share((long) branch.weight, probabilities, random, engine.workers))
                        .asDoubleStream()
                        .toArray()
                : Arrays.stream(probabilities)
                        .map(probability -> probability * branch.weight)
                        .toArray();
        int[] outcomes = IntStream.range(0, weights.length)
                .filter(outcome -> weights[outcome] > NEGLIGIBLE)
                .toArray();
        for (int i = outcomes.length - 1; i >= 0; i--) {
            Branch child = i == 0 ? branch : branch.sibling();
            child.weight = weights[outcomes[i]];
            child.seed = random.nextLong();
            child.history = new Branch.History(outcomes[i], child.history);
            if (i > 0 && states < maxStates) {
                child.state = branch.state().copy();
                states++;
            }
            if (child.state != null) {
                collapse(child, split, outcomes[i], probabilities[outcomes[i]]);
            }
            if (i > 0) {
                place(child);
            }
        }
        return outcomes.length > 0;
    }

    private void place(Branch sibling) {
        if (!sampling && ++forks > MAX_EXACT_BRANCHES) {
            throw new JobFailedException("exact results would take more than " + MAX_EXACT_BRANCHES
                    + " branches of measurement outcomes; sample shots instead");
        }
        if (!sampling && sibling.state != null && states <= SIDE_BY_SIDE_BYTES >> (sibling.state.qubits + 4)) {
            enqueue(sibling);
        } else {
            postponed.push(sibling);
        }
    }

    private double[] probabilities(State state, Program.Split split) {
        Readout readout = new Readout(state, engine.workers);
        if (split.operators().equals(Program.MEASURE) || split.operators().equals(Program.RESET)) {
            long bit = 1L << split.qubits().get(0);
            return new double[] {readout.probability(bit, 0), readout.probability(bit, bit)};
        }
        return split.operators().stream()
                .mapToDouble(operator ->
                        Math.max(0, readout.expectation(operator.adjoint().times(operator), targets(split))))
                .toArray();
    }

    private static int[] targets(Program.Split split) {
        return split.qubits().stream().mapToInt(qubit -> qubit).toArray();
    }

    private void collapse(Branch branch, Program.Split split, int outcome, double probability) {
        engine.apply(
                split.operators()
                        .get(outcome)
                        .times(new Complex(1 / Math.sqrt(probability), 0))
                        .toArray(),
                targets(split),
                branch.state());
        if (split.bit() >= 0) {
            branch.bits.set(split.bit(), outcome == 1);
        }
        branch.next++;
    }

    /** Gives a branch its state, by running the program from the start with the outcomes that it had. */
    private Branch restored(Branch branch) {
        if (branch.state != null) {
            return branch;
        }
        Deque<Integer> outcomes = new ArrayDeque<>();
        for (Branch.History step = branch.history; step != null; step = step.earlier()) {
            outcomes.push(step.outcome());
        }
        branch.state = engine.zeroState();
        states++;
        branch.next = 0;
        branch.bits.clear();
        branch.rounds.clear();
        while (!outcomes.isEmpty()) {
            if (program.instructions.get(branch.next) instanceof Program.Split split) {
                int outcome = outcomes.pop();
                collapse(branch, split, outcome, probabilities(branch.state(), split)[outcome]);
            } else {
                execute(branch);
            }
        }
        return branch;
    }
}
