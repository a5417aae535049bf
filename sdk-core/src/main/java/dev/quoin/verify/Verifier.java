package dev.quoin.verify;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares circuits up to a global phase and their {@link Layout}s. Circuits of gates and final measurements are compared
 * as unitaries. Others are compared by the probability of each outcome and the state that goes with it.
 */
public final class Verifier {
    private static final double DEFAULT_EPSILON = 1e-9;
    private static final int PARAMETER_TRIALS = 3;

    private Verifier() {}

    /** Compares two circuits, allowing 1e-9 for rounding. */
    public static Verdict verify(Circuit first, Circuit second) {
        return verify(first, second, DEFAULT_EPSILON);
    }

    /** Compares two circuits, allowing this operator-norm distance. Parameters get the same random values in both. */
    public static Verdict verify(Circuit first, Circuit second, double epsilon) {
        if (!(epsilon > 0)) {
            throw new IllegalArgumentException("epsilon must be a positive number, but is " + epsilon);
        } else if (first.equals(second)) {
            return new Verdict(Answer.EQUAL, Method.STRUCTURE, "they have the same operations");
        }
        Random random = new Random(0);
        for (int trial = 1; ; trial++) {
            Map<String, Double> values = new TreeMap<>();
            Stream.concat(first.parameters().stream(), second.parameters().stream())
                    .forEach(name -> values.computeIfAbsent(name, key -> random.nextDouble(-7, 7)));
            Verdict verdict = compare(bind(first, values), bind(second, values), epsilon);
            if (values.isEmpty()) {
                return verdict;
            } else if (verdict.answer() != Answer.EQUAL || trial == PARAMETER_TRIALS) {
                String where = verdict.answer() == Answer.EQUAL
                        ? PARAMETER_TRIALS + " sets of random parameter values"
                        : values.toString();
                return new Verdict(verdict.answer(), verdict.method(), verdict.detail() + ", at " + where);
            }
        }
    }

    private static Circuit bind(Circuit circuit, Map<String, Double> values) {
        return circuit.bind(circuit.parameters().stream()
                .collect(Collectors.toMap(name -> name, name -> values.getOrDefault(name, 0.0))));
    }

    private static Verdict compare(Circuit first, Circuit second, double epsilon) {
        Verdict verdict = compare(new Subject(first), new Subject(second), epsilon);
        // Another compiler may have moved the qubits of a circuit on physical ones, and said nothing.
        boolean placementUnknown = first.isPhysical() != second.isPhysical()
                && (first.isPhysical() ? first : second).layout().isEmpty();
        if (verdict.answer() == Answer.DIFFERENT && placementUnknown) {
            Verdict fromZero = Histories.compareFromZero(new Subject(first), new Subject(second), epsilon);
            return fromZero.answer() == Answer.DIFFERENT
                    ? fromZero
                    : new Verdict(
                            Answer.UNDECIDED,
                            verdict.method(),
                            "they differ qubit for qubit, but one is on physical qubits and states no layout;"
                                    + " add one as '// quoin: layout START -> END'");
        }
        return verdict;
    }

    private static Verdict compare(Subject a, Subject b, double epsilon) {
        if (a.width() != b.width()) {
            return new Verdict(
                    Answer.DIFFERENT,
                    Method.STRUCTURE,
                    "the first has " + a.width() + " qubit(s), and the second " + b.width());
        } else if (a.keyBits.size() != b.keyBits.size()) {
            return new Verdict(
                    Answer.DIFFERENT,
                    Method.STRUCTURE,
                    "an outcome of the first has " + a.keyBits.size() + " bit(s), and of the second "
                            + b.keyBits.size());
        }
        boolean unitary = a.isUnitary() && b.isUnitary() && b.alignWith(a);
        List<Integer> qubits = IntStream.range(0, a.width())
                .filter(qubit -> a.involves(qubit, unitary) || b.involves(qubit, unitary))
                .boxed()
                .toList();
        if (!unitary) {
            return Histories.compare(a, b, qubits, epsilon);
        }
        Wiring x = new Wiring(a, qubits, a.body());
        Wiring y = new Wiring(b, qubits, b.body());
        if (Unitaries.isSmall(x, y)) {
            return Unitaries.byMatrix(x, y, epsilon);
        }
        // Different Clifford circuits are at least 2·sin(π/8) apart.
        Optional<Verdict> exact = epsilon < 0.75 ? Tableau.compare(x, y) : Optional.empty();
        return exact.orElseGet(() -> Unitaries.byRandomStates(x, y, epsilon));
    }
}
