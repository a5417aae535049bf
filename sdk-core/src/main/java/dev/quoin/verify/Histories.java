package dev.quoin.verify;

import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.internal.linalg.Dense;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compares dynamic circuits by following every measurement outcome from a few inputs. */
final class Histories {
    private static final int MAX_WIRES = 20;
    private static final double MAX_WORK = 2e9;
    private static final double NEGLIGIBLE = 1e-20;
    private static final int TRIALS = 3;
    private static final List<Matrix> MEASURE =
            List.of(Matrix.of(1, 0, 0, 0, 0, 0, 0, 0), Matrix.of(0, 0, 0, 0, 0, 0, 1, 0));
    private static final List<Matrix> RESET = List.of(MEASURE.get(0), Matrix.of(0, 0, 1, 0, 0, 0, 0, 0));

    /** What is left to run: the operations from {@code next} on, and then {@code outer}. */
    private record Rest(
            List<Operation> operations, int next, @Nullable Rest outer) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Branch(double[] state, BitSet bits, Rest rest) {}

    private final Subject subject;
    private final Wiring wiring;
    private final double[] probe;
    /** For each outcome: its probability, and that of then finding the probe state. */
    private final Map<String, double[]> outcomes = new TreeMap<>();

    private final Deque<Branch> open = new ArrayDeque<>();
    private double work;

    private Histories(Subject subject, Wiring wiring, double[] probe) {
        this.subject = subject;
        this.wiring = wiring;
        this.probe = probe;
    }

    static Verdict compare(Subject a, Subject b, List<Integer> qubits, double epsilon) {
        Random random = new Random(0);
        Verdict verdict = trial(a, b, qubits, null, epsilon);
        for (int i = 0; i < TRIALS && verdict.answer() == Answer.EQUAL; i++) {
            verdict = trial(a, b, qubits, random, epsilon);
        }
        return verdict;
    }

    /** Compares only the outcomes, which needs no layout. */
    static Verdict compareFromZero(Subject a, Subject b, double epsilon) {
        return a.keyBits.size() == b.keyBits.size()
                        && a.operations.stream().anyMatch(Operation.Measure.class::isInstance)
                ? trial(a, b, List.of(), null, epsilon)
                : new Verdict(Answer.UNDECIDED, Method.STRUCTURE, "their outcomes have different lengths");
    }

    /** From a random input or, without {@code random}, from |0…0⟩. */
    private static Verdict trial(Subject a, Subject b, List<Integer> qubits, @Nullable Random random, double epsilon) {
        Wiring x = new Wiring(a, qubits, a.operations);
        Wiring y = new Wiring(b, qubits, b.operations);
        Verdict tooLarge = new Verdict(
                Answer.UNDECIDED,
                Method.STRUCTURE,
                "they have too many qubits or measurement branches to follow; compare smaller parts");
        if (Math.max(x.wires, y.wires) > MAX_WIRES) {
            return tooLarge;
        }
        double[] input = random == null ? Vectors.basis(qubits.size(), 0) : Vectors.random(qubits.size(), random);
        double[] probe = random == null ? new double[input.length] : Vectors.random(qubits.size(), random);
        Histories first = new Histories(a, x, probe);
        Histories second = new Histories(b, y, probe);
        if (!first.follow(input) || !second.follow(input)) {
            return tooLarge;
        }
        Set<String> keys = new TreeSet<>(first.outcomes.keySet());
        keys.addAll(second.outcomes.keySet());
        for (String key : keys) {
            double[] p = first.outcomes.getOrDefault(key, new double[2]);
            double[] q = second.outcomes.getOrDefault(key, new double[2]);
            String from = "from " + (random == null ? "the all-zero input" : "a random input") + ", outcome " + key;
            if (Math.abs(p[0] - q[0]) > 2 * epsilon) {
                return new Verdict(
                        Answer.DIFFERENT,
                        Method.RANDOM_STATES,
                        from + " has probability " + p[0] + " in the first and " + q[0] + " in the second");
            } else if (Math.abs(p[1] - q[1]) > 2 * epsilon) {
                return new Verdict(Answer.DIFFERENT, Method.RANDOM_STATES, from + " leaves them in different states");
            }
        }
        return new Verdict(
                Answer.EQUAL, Method.RANDOM_STATES, "every outcome has the same probability and leaves the same state");
    }

    /** False if there are too many branches. States are not normalised, so a branch's weight is its squared norm. */
    private boolean follow(double[] input) {
        open.push(new Branch(
                Arrays.copyOf(input, 2 << wiring.wires), new BitSet(), new Rest(wiring.operations, 0, null)));
        while (!open.isEmpty() && work < MAX_WORK && (long) open.size() << wiring.wires < 1 << 26) {
            work += 200 + (1 << wiring.wires);
            Branch branch = open.pop();
            Rest rest = branch.rest;
            if (rest.next < rest.operations.size()) {
                step(
                        rest.operations.get(rest.next),
                        new Branch(branch.state, branch.bits, new Rest(rest.operations, rest.next + 1, rest.outer)),
                        rest);
            } else if (rest.outer != null) {
                open.push(new Branch(branch.state, branch.bits, rest.outer));
            } else {
                StringBuilder key = new StringBuilder();
                subject.keyBits.forEach(bit -> key.append(branch.bits.get(bit) ? '1' : '0'));
                double[] sums = outcomes.computeIfAbsent(key.reverse().toString(), absent -> new double[2]);
                sums[0] += Vectors.overlap(branch.state, branch.state).re();
                sums[1] += Vectors.overlap(probe, wiring.read(branch.state)).absSquared();
            }
        }
        return open.isEmpty();
    }

    private void step(Operation operation, Branch after, Rest again) {
        BitSet bits = after.bits;
        if (operation instanceof Operation.Apply apply) {
            Wiring.apply(
                    apply.gate().isConstant() ? apply.gate() : apply.gate().substitute(leaf -> leaf.given(bits)),
                    apply.qubits(),
                    false,
                    after.state);
        } else if (operation instanceof Operation.Assign assign) {
            assign.target().write(assign.value().given(bits), bits);
        } else if (operation instanceof Operation.ReadoutError error) {
            double wrong = error.probability(bits.get(error.bit()));
            BitSet flipped = (BitSet) bits.clone();
            flipped.flip(error.bit());
            open.push(new Branch(
                    Arrays.stream(after.state)
                            .map(part -> part * Math.sqrt(wrong))
                            .toArray(),
                    flipped,
                    after.rest));
            Arrays.setAll(after.state, i -> after.state[i] * Math.sqrt(1 - wrong));
        } else if (operation instanceof Operation.If choice) {
            open.push(new Branch(
                    after.state,
                    bits,
                    new Rest(
                            choice.condition().given(bits).isTrue() ? choice.then() : choice.otherwise(),
                            0,
                            after.rest)));
            return;
        } else if (operation instanceof Operation.While loop
                && loop.condition().given(bits).isTrue()) {
            open.push(new Branch(after.state, bits, new Rest(loop.body(), 0, again)));
            return;
        } else if (operation instanceof Operation.Measure
                || operation instanceof Operation.Reset
                || operation instanceof Operation.Noise) {
            split(operation, after);
            return;
        }
        open.push(after);
    }

    private void split(Operation operation, Branch after) {
        List<Matrix> operators = operation instanceof Operation.Noise noise
                ? noise.channel().kraus()
                : operation instanceof Operation.Reset ? RESET : MEASURE;
        for (int outcome = 0; outcome < operators.size(); outcome++) {
            Branch child = new Branch(after.state.clone(), (BitSet) after.bits.clone(), after.rest);
            Dense.apply(
                    child.state,
                    operators.get(outcome).toArray(),
                    operation.qubits().stream().mapToInt(wire -> wire).toArray(),
                    0,
                    0);
            if (operation instanceof Operation.Measure measure) {
                child.bits.set(measure.bit(), outcome == 1);
            }
            if (Vectors.overlap(child.state, child.state).re() > NEGLIGIBLE) {
                open.push(child);
            }
        }
    }
}
