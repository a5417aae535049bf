package dev.quoin.reference;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Register;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plain dense simulator for tests. It shares no arithmetic with the product: it reads table gates and matrices entry
 * by entry (those are checked against formulas in the gate table's test) and follows every branch.
 */
public final class Reference {
    private Reference() {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Branch(double[] re, double[] im, BitSet bits) {
        Branch copy() {
            return new Branch(re.clone(), im.clone(), (BitSet) bits.clone());
        }

        double weight() {
            return IntStream.range(0, re.length)
                    .mapToDouble(i -> re[i] * re[i] + im[i] * im[i])
                    .sum();
        }
    }

    private static Branch basisState(int qubits, int index) {
        Branch branch = new Branch(new double[1 << qubits], new double[1 << qubits], new BitSet());
        branch.re[index] = 1;
        return branch;
    }

    /** What a unitary circuit makes of a basis state. */
    public static Complex[] state(Circuit circuit, int input) {
        Branch branch = run(circuit.operations(), List.of(basisState(circuit.qubits(), input)))
                .get(0);
        return IntStream.range(0, branch.re.length)
                .mapToObj(i -> new Complex(branch.re[i], branch.im[i]))
                .toArray(Complex[]::new);
    }

    public static Matrix matrix(Circuit circuit) {
        List<Complex[]> columns = IntStream.range(0, 1 << circuit.qubits())
                .mapToObj(input -> state(circuit, input))
                .toList();
        return Matrix.generate(columns.size(), (row, column) -> columns.get(column)[row]);
    }

    /** The exact distribution over outcome keys. */
    public static Map<String, Double> distribution(Circuit unmeasured) {
        Circuit circuit = unmeasured.measured();
        Map<String, Double> distribution = new TreeMap<>();
        for (Branch branch : run(circuit.operations(), List.of(basisState(circuit.qubits(), 0)))) {
            StringBuilder key = new StringBuilder();
            for (Register register : circuit.classicalRegisters()) {
                if (register.kind() == Register.Kind.BITS) {
                    register.indices().forEach(bit -> key.append(branch.bits.get(bit) ? '1' : '0'));
                }
            }
            distribution.merge(key.reverse().toString(), branch.weight(), Double::sum);
        }
        return distribution;
    }

    /** For each value of all the bits, the mean there of a fixed, irregular weight on the basis states. */
    public static Map<String, Double> probeOverlaps(Circuit circuit) {
        Map<String, Double> means = new TreeMap<>();
        for (Branch branch : run(circuit.operations(), List.of(basisState(circuit.qubits(), 0)))) {
            means.merge(
                    branch.bits.toString(),
                    IntStream.range(0, branch.re.length)
                            .mapToDouble(i -> (2 + Math.sin(i * 1.7 + (i >> 3)))
                                    * (branch.re[i] * branch.re[i] + branch.im[i] * branch.im[i]))
                            .sum(),
                    Double::sum);
        }
        return means;
    }

    /** The largest difference in the probability of any outcome. */
    public static double gap(Map<String, Double> first, Map<String, Double> second) {
        return Stream.concat(first.keySet().stream(), second.keySet().stream())
                .mapToDouble(key -> Math.abs(first.getOrDefault(key, 0.0) - second.getOrDefault(key, 0.0)))
                .max()
                .orElseThrow();
    }

    /** The operator norm of {@code wanted} − e^(i·phase)·{@code actual}, by power iteration: never an overestimate. */
    public static double operatorDistance(Matrix wanted, Matrix actual, double phase) {
        int n = wanted.size();
        Complex[][] d = new Complex[n][n];
        for (int i = 0; i < n * n; i++) {
            d[i / n][i % n] =
                    wanted.get(i / n, i % n).minus(actual.get(i / n, i % n).times(Complex.phase(phase)));
        }
        Complex[] v = IntStream.range(0, n)
                .mapToObj(i -> Complex.phase(i * i + 1).times(1 / Math.sqrt(n)))
                .toArray(Complex[]::new);
        double norm = 0;
        for (int step = 0; step < 200; step++) {
            Complex[] next = new Complex[n];
            Arrays.fill(next, Complex.ZERO);
            for (int i = 0; i < n * n; i++) {
                next[i / n] = next[i / n].plus(
                        (step % 2 == 0 ? d[i / n][i % n] : d[i % n][i / n].conjugate()).times(v[i % n]));
            }
            norm = Math.sqrt(
                    Arrays.stream(next).mapToDouble(Complex::absSquared).sum());
            for (int i = 0; i < n && norm > 0; i++) {
                v[i] = next[i].times(1 / norm);
            }
        }
        return norm;
    }

    private static List<Branch> run(List<Operation> operations, List<Branch> start) {
        List<Branch> branches = start;
        for (Operation operation : operations) {
            List<Branch> next = new ArrayList<>();
            branches.forEach(branch -> next.addAll(step(operation, branch)));
            if (!(operation instanceof Operation.Apply)) {
                next.removeIf(branch -> branch.weight() < 1e-22);
            }
            branches = next;
        }
        return branches;
    }

    private static List<Branch> step(Operation operation, Branch branch) {
        if (operation instanceof Operation.Apply apply) {
            Gate gate = apply.gate();
            apply(
                    gate.isConstant() ? gate : gate.substitute(leaf -> leaf.given(branch.bits)),
                    apply.qubits(),
                    0,
                    0,
                    branch);
        } else if (operation instanceof Operation.Measure measure) {
            List<Branch> both = split(
                    List.of(Matrix.of(1, 0, 0, 0, 0, 0, 0, 0), Matrix.of(0, 0, 0, 0, 0, 0, 1, 0)), operation, branch);
            both.get(0).bits.clear(measure.bit());
            both.get(1).bits.set(measure.bit());
            return both;
        } else if (operation instanceof Operation.Reset) {
            return split(
                    List.of(Matrix.of(1, 0, 0, 0, 0, 0, 0, 0), Matrix.of(0, 0, 1, 0, 0, 0, 0, 0)), operation, branch);
        } else if (operation instanceof Operation.Noise noise) {
            return split(noise.channel().kraus(), operation, branch);
        } else if (operation instanceof Operation.ReadoutError error) {
            double p = branch.bits.get(error.bit()) ? error.oneToZero() : error.zeroToOne();
            List<Branch> both =
                    split(List.of(Matrix.of(Math.sqrt(1 - p), 0), Matrix.of(Math.sqrt(p), 0)), operation, branch);
            both.get(1).bits.flip(error.bit());
            return both;
        } else if (operation instanceof Operation.Assign assign) {
            assign.target().write(assign.value().given(branch.bits), branch.bits);
        } else if (operation instanceof Operation.If choice) {
            return run(
                    choice.condition().given(branch.bits).isTrue() ? choice.then() : choice.otherwise(),
                    List.of(branch));
        } else if (operation instanceof Operation.While loop
                && loop.condition().given(branch.bits).isTrue()) {
            return run(List.of(loop), run(loop.body(), List.of(branch)));
        }
        return List.of(branch);
    }

    private static List<Branch> split(List<Matrix> operators, Operation operation, Branch branch) {
        List<Branch> branches = new ArrayList<>();
        for (Matrix operator : operators) {
            branches.add(branch.copy());
            multiply(operator, operation.qubits(), 0, 0, branches.get(branches.size() - 1));
        }
        return branches;
    }

    private static void apply(Gate gate, List<Integer> qubits, int mask, int value, Branch branch) {
        if (gate instanceof Gate.Controlled controlled) {
            int count = controlled.values().size();
            for (int i = 0; i < count; i++) {
                mask |= 1 << qubits.get(i);
                value |= controlled.values().get(i) ? 1 << qubits.get(i) : 0;
            }
            apply(controlled.gate(), qubits.subList(count, qubits.size()), mask, value, branch);
        } else if (gate instanceof Gate.Defined defined) {
            multiply(matrix(defined.boundBody()), qubits, mask, value, branch);
        } else {
            multiply(gate.matrix(), qubits, mask, value, branch);
        }
    }

    private static void multiply(Matrix matrix, List<Integer> qubits, int mask, int value, Branch branch) {
        Branch in = branch.copy();
        int[] places = qubits.stream().mapToInt(qubit -> qubit).toArray();
        for (int index = 0; index < in.re.length; index++) {
            if ((index & mask) != value) {
                continue;
            }
            int row = 0;
            for (int k = 0; k < places.length; k++) {
                row |= ((index >> places[k]) & 1) << k;
            }
            branch.re[index] = 0;
            branch.im[index] = 0;
            for (int column = 0; column < matrix.size(); column++) {
                int source = index;
                for (int k = 0; k < places.length; k++) {
                    source ^= (((row ^ column) >> k) & 1) << places[k];
                }
                Complex entry = matrix.get(row, column);
                branch.re[index] += entry.re() * in.re[source] - entry.im() * in.im[source];
                branch.im[index] += entry.re() * in.im[source] + entry.im() * in.re[source];
            }
        }
    }
}
