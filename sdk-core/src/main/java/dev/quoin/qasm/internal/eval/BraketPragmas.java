package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.KrausOperators;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.internal.util.Spelling;
import dev.quoin.qasm.internal.syntax.Node;
import dev.quoin.qasm.internal.syntax.Statement;
import dev.quoin.qasm.internal.syntax.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out Braket's pragmas for matrices, noise and results. */
public final class BraketPragmas {
    /** Braket takes a matrix that is written to about this accuracy. */
    private static final double TOLERANCE = 1e-5;

    private static final Map<String, Integer> NOISE_ARGUMENTS = new TreeMap<>(Map.of(
            "bit_flip",
            1,
            "phase_flip",
            1,
            "pauli_channel",
            3,
            "depolarizing",
            1,
            "two_qubit_depolarizing",
            1,
            "two_qubit_dephasing",
            1,
            "amplitude_damping",
            1,
            "generalized_amplitude_damping",
            2,
            "phase_damping",
            1,
            "kraus",
            0));

    private final CircuitAssembler assembler;
    private final Evaluator evaluator;
    private final GateStatements gates;
    private final List<Statement.Result> results = new ArrayList<>();

    BraketPragmas(CircuitAssembler assembler, Evaluator evaluator, GateStatements gates) {
        this.assembler = assembler;
        this.evaluator = evaluator;
        this.gates = gates;
    }

    /** In Quoin's matrices the first qubit is the lowest bit of an index, and in Braket's the highest. */
    private List<Integer> reversed(List<Node> operands) {
        List<Integer> qubits = new ArrayList<>(gates.qubits(operands));
        Collections.reverse(qubits);
        return qubits;
    }

    void apply(Statement.Unitary unitary) {
        assembler.emit(
                Gate.of(
                        "unitary",
                        normalised(List.of(unitary.matrix()), "this matrix is not unitary")
                                .get(0)),
                reversed(unitary.operands()));
    }

    /** Removes the rounding from operators A whose S = Σ A†A is near the identity. There S^(−1/2) is near (3 − S)/2. */
    private static List<Matrix> normalised(List<Matrix> operators, String problem) {
        if (operators.stream().map(Matrix::size).distinct().count() != 1) {
            throw new QuoinException("a channel needs Kraus operators of one size; give at least one");
        }
        Matrix sum = operators.stream()
                .map(operator -> operator.adjoint().times(operator))
                .reduce(Matrix::plus)
                .orElseThrow();
        Matrix identity = Matrix.identity(sum.qubits());
        if (!sum.isCloseTo(identity, TOLERANCE)) {
            throw new QuoinException(problem + "; check its entries, and give them to at least six digits");
        }
        Matrix correction = identity.times(new Complex(1.5, 0)).plus(sum.times(new Complex(-0.5, 0)));
        return sum.isCloseTo(identity, 1e-12)
                ? operators
                : normalised(
                        operators.stream()
                                .map(operator -> operator.times(correction))
                                .toList(),
                        problem);
    }

    void apply(Statement.Noise noise) {
        Token name = noise.at();
        Integer wanted = NOISE_ARGUMENTS.get(name.text());
        if (wanted == null) {
            throw name.error(
                    name.describe() + " is no channel of Braket's",
                    Spelling.suggest(
                            name.text(),
                            NOISE_ARGUMENTS.keySet(),
                            "it has " + String.join(", ", NOISE_ARGUMENTS.keySet())));
        } else if (wanted != noise.arguments().size()) {
            throw name.error(
                    name.describe() + " takes " + wanted + " number(s), but was given "
                            + noise.arguments().size(),
                    "they go in parentheses after its name");
        }
        double[] p = noise.arguments().stream()
                .mapToDouble(argument -> evaluator.real(argument).value())
                .toArray();
        Channel channel =
                switch (name.text()) {
                    case "bit_flip" -> KrausOperators.pauli(Map.of("X", p[0]));
                    case "phase_flip" -> KrausOperators.pauli(Map.of("Z", p[0]));
                    case "pauli_channel" -> KrausOperators.pauli(Map.of("X", p[0], "Y", p[1], "Z", p[2]));
                    case "depolarizing" -> KrausOperators.depolarizing(p[0], 1);
                    case "two_qubit_depolarizing" -> KrausOperators.depolarizing(p[0], 2);
                    case "two_qubit_dephasing" ->
                        KrausOperators.pauli(Map.of("IZ", p[0] / 3, "ZI", p[0] / 3, "ZZ", p[0] / 3));
                    case "amplitude_damping" -> KrausOperators.amplitudeDamping(p[0]);
                    case "generalized_amplitude_damping" -> warmDamping(p[0], p[1]);
                    case "phase_damping" -> KrausOperators.phaseDamping(p[0]);
                    default ->
                        new Channel(
                                "kraus",
                                normalised(noise.kraus(), "these Kraus operators do not preserve probability"));
                };
        List<Integer> qubits = reversed(noise.operands());
        (channel.qubits() == 1 ? qubits.stream().map(List::of) : Stream.of(qubits))
                .forEach(each -> assembler.emit(new Operation.Noise(channel, each)));
    }

    /** Damping towards |0⟩ with probability {@code cold}, and otherwise towards |1⟩. */
    private static Channel warmDamping(double gamma, double cold) {
        if (!(cold >= 0 && cold <= 1)) {
            throw new QuoinException(cold + " is not a probability; give a number from 0 to 1");
        }
        Matrix x = GateType.X.gate().matrix();
        return new Channel(
                "generalized-amplitude-damping",
                KrausOperators.amplitudeDamping(gamma).kraus().stream()
                        .flatMap(down -> Stream.of(
                                down.times(new Complex(Math.sqrt(cold), 0)),
                                x.times(down).times(x).times(new Complex(Math.sqrt(1 - cold), 0))))
                        .filter(operator -> Arrays.stream(operator.toArray()).anyMatch(part -> Math.abs(part) > 0))
                        .toList());
    }

    /** A result is of the whole program, wherever its pragma stands. */
    void add(Statement.Result result) {
        if (!evaluator.scope.isGlobal()) {
            throw result.at().error("a result pragma belongs at the top level", "move it to the end of the program");
        }
        results.add(result);
    }

    /** Measures the qubits whose probabilities are asked for, and hands on the observables. */
    public void finish(@Nullable Consumer<PauliSum> listener) {
        for (Statement.Result result : results) {
            Token kind = result.at();
            List<PauliSum> observables = kind.locate(() -> observables(result));
            if (!observables.isEmpty() && listener != null) {
                observables.forEach(listener);
            }
            String warning = warning(kind, listener != null);
            if (!warning.isEmpty()) {
                assembler.warn(kind, warning);
            }
        }
        List<Statement.Result> asked =
                results.stream().filter(result -> result.at().is("probability")).toList();
        List<List<Integer>> subsets = asked.stream()
                .map(result -> gates.qubits(result.operands()))
                .distinct()
                .toList();
        if (subsets.isEmpty() || subsets.equals(List.of(assembler.allQubits()))) {
            return;
        }
        Token at = asked.get(0).at();
        if (subsets.size() > 1 || assembler.hasMeasurement()) {
            assembler.warn(
                    at,
                    "a run has one set of outcomes, so these probabilities are not given apart; sum them from the outcomes");
            return;
        }
        List<Integer> qubits = subsets.get(0);
        Register bits = assembler.register(at, "result", Register.Kind.BITS, qubits.size(), false);
        IntStream.range(0, qubits.size())
                .forEach(i -> assembler.emit(new Operation.Measure(qubits.get(i), bits.get(i))));
    }

    private static String warning(Token kind, boolean heard) {
        return switch (kind.text()) {
            case "probability" -> "";
            case "state_vector", "amplitude" ->
                "amplitudes are not reported from here; ask for them with Request.amplitudes(), or use --exact for probabilities";
            case "density_matrix" -> "a density matrix is not reported from here; ask for it in the Request";
            case "adjoint_gradient" -> "a gradient is not reported from here; ask for it with Backend.objective";
            default ->
                !heard
                        ? "a circuit holds no observable, so this one is left out; 'quoin run' reports it, and QasmReader.observables hands it to you"
                        : kind.is("variance")
                                ? "this is reported as the expectation values of the observable and of its square; the variance is the second less the square of the first"
                                : kind.is("sample")
                                        ? "this is reported as an expectation value, and the outcomes stay in the computational basis"
                                        : "";
        };
    }

    private List<PauliSum> observables(Statement.Result result) {
        List<Statement.Factor> factors = result.observable();
        List<List<List<Integer>>> placings = new ArrayList<>();
        if (factors.size() == 1
                && factors.get(0).operands().isEmpty()
                && factors.get(0).matrix().qubits() == 1) {
            assembler.allQubits().forEach(qubit -> placings.add(List.of(List.of(qubit))));
        } else if (!factors.isEmpty()) {
            placings.add(
                    factors.stream().map(factor -> reversed(factor.operands())).toList());
        }
        List<Matrix> matrices = factors.stream().map(Statement.Factor::matrix).toList();
        List<PauliSum> sums = new ArrayList<>();
        for (List<List<Integer>> qubits : placings) {
            sums.add(product(matrices, qubits));
            if (result.at().is("variance")) {
                sums.add(product(
                        matrices.stream().map(matrix -> matrix.times(matrix)).toList(), qubits));
            }
        }
        return sums;
    }

    private static PauliSum product(List<Matrix> factors, List<List<Integer>> qubits) {
        Set<Integer> used = new HashSet<>();
        List<PauliSum.Term> terms = List.of(new PauliSum.Term(1, Map.of()));
        for (int i = 0; i < factors.size(); i++) {
            Matrix factor = factors.get(i);
            if (factor.qubits() != qubits.get(i).size()
                    || !qubits.get(i).stream().allMatch(used::add)
                    || !factor.isCloseTo(factor.adjoint(), TOLERANCE)) {
                throw new QuoinException(
                        "this is no observable; each factor must be Hermitian, and have qubits of its own that match its size");
            }
            List<PauliSum.Term> own = PauliMatrices.terms(factor, qubits.get(i));
            if ((double) own.size() * terms.size() > 1 << 16) {
                throw new QuoinException(
                        "this observable has more than 65536 Pauli terms; use fewer h or hermitian factors");
            }
            terms = terms.stream()
                    .flatMap(left -> own.stream().map(right -> {
                        Map<Integer, PauliSum.Pauli> both = new HashMap<>(left.factors());
                        both.putAll(right.factors());
                        return new PauliSum.Term(left.coefficient() * right.coefficient(), both);
                    }))
                    .toList();
        }
        return new PauliSum(terms.isEmpty() ? List.of(new PauliSum.Term(0, Map.of())) : terms);
    }
}
