package dev.quoin.verify;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import dev.quoin.verify.internal.BranchEquivalence;
import dev.quoin.verify.internal.CliffordEquivalence;
import dev.quoin.verify.internal.ComparedCircuit;
import dev.quoin.verify.internal.ExtraQubits;
import dev.quoin.verify.internal.MatrixEquivalence;
import dev.quoin.verify.internal.ParameterPoints;
import dev.quoin.verify.internal.PowerIteration;
import dev.quoin.verify.internal.WideEquivalence;
import dev.quoin.verify.internal.WireMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Compares circuits up to a global phase and their {@link Layout}s. Circuits of gates and final measurements are compared
 * as unitaries. Others are compared by the trace distance of their outcomes and states together, which also bounds the total
 * variation distance of their outcomes. One circuit may have more qubits than the other, if those start and end in |0⟩.
 */
public final class Verifier {
    private static final double DEFAULT_EPSILON = 1e-9;

    private static final int QUICK_TO_SIMULATE = 16;

    private Verifier() {}

    /** Compares two circuits, allowing 1e-9 for rounding. */
    public static Verdict verify(Circuit first, Circuit second) {
        return verify(first, second, DEFAULT_EPSILON);
    }

    /**
     * Compares two circuits, allowing this distance. Parameters get the same random values in both, from where both are
     * defined.
     */
    public static Verdict verify(Circuit first, Circuit second, double epsilon) {
        if (!(epsilon > 0)) {
            throw new IllegalArgumentException("epsilon must be a positive number, but is " + epsilon);
        } else if (first.equals(second)) {
            return new Verdict(Answer.EQUAL, Method.STRUCTURE, "they have the same operations");
        }
        return first.parameters().isEmpty() && second.parameters().isEmpty()
                ? compare(first, second, epsilon)
                : compareAtPoints(first, second, epsilon);
    }

    private static Verdict compareAtPoints(Circuit first, Circuit second, double epsilon) {
        ParameterPoints drawn = new ParameterPoints(first, second);
        Verdict verdict = new Verdict(
                Answer.UNDECIDED,
                Method.STRUCTURE,
                "no values of the parameters were found at which both are defined; bind them");
        for (Map<String, Double> point : drawn.points()) {
            // Between the points the distance may be larger, so each must leave room.
            verdict = compare(bind(first, point), bind(second, point), epsilon / 2);
            if (verdict.answer() != Answer.EQUAL) {
                verdict = compare(bind(first, point), bind(second, point), epsilon);
                return verdict.answer() == Answer.EQUAL
                        ? new Verdict(
                                Answer.UNDECIDED,
                                verdict.method(),
                                "at " + point
                                        + " they are near epsilon apart, and other values could take them past it; allow a larger one, or bind the parameters")
                        : new Verdict(verdict.answer(), verdict.method(), verdict.detail() + ", at " + point);
            }
        }
        if (drawn.points().isEmpty()) {
            return verdict;
        }
        String where = ", at " + drawn.points().size() + " sets of random parameter values";
        return drawn.coversTests()
                ? new Verdict(Answer.EQUAL, verdict.method(), verdict.detail() + where)
                : new Verdict(
                        Answer.UNDECIDED,
                        verdict.method(),
                        "they agree" + where
                                + ", but those may not reach every case of the conditions and whole numbers that depend on them; bind the parameters");
    }

    private static Circuit bind(Circuit circuit, Map<String, Double> values) {
        return circuit.bind(circuit.parameters().stream()
                .collect(Collectors.toMap(name -> name, name -> values.getOrDefault(name, 0.0))));
    }

    private static Verdict compare(Circuit first, Circuit second, double epsilon) {
        Verdict verdict = compareSharedQubits(first, second, epsilon);
        // Another compiler may have moved the qubits of a circuit on physical ones, and said nothing.
        boolean placementUnknown = first.isPhysical() != second.isPhysical()
                && (first.isPhysical() ? first : second).layout().isEmpty();
        if (verdict.answer() == Answer.DIFFERENT && placementUnknown) {
            return BranchEquivalence.differenceFromZero(ComparedCircuit.of(first), ComparedCircuit.of(second), epsilon)
                    .orElseGet(() -> new Verdict(
                            Answer.UNDECIDED,
                            verdict.method(),
                            "they differ qubit for qubit, but one is on physical qubits and states no layout;"
                                    + " add one as '// quoin: layout START -> END'"));
        }
        return verdict;
    }

    /** They are equal if they are for some choice of the extra qubits, and different only if they are for each. */
    private static Verdict compareSharedQubits(Circuit first, Circuit second, double epsilon) {
        int extra = ExtraQubits.width(first) - ExtraQubits.width(second);
        Verdict best = null;
        for (Circuit a : extra > 0 ? ExtraQubits.choices(first, second) : List.of(first)) {
            for (Circuit b : extra < 0 ? ExtraQubits.choices(second, first) : List.of(second)) {
                Verdict verdict = compareSameWidth(a, b, epsilon);
                if (verdict.answer() == Answer.EQUAL) {
                    return verdict;
                }
                best = best == null || verdict.answer() == Answer.UNDECIDED ? verdict : best;
            }
        }
        return requireNonNull(best);
    }

    private static Verdict compareSameWidth(Circuit first, Circuit second, double epsilon) {
        ComparedCircuit a = ComparedCircuit.of(first);
        ComparedCircuit b = ComparedCircuit.of(second);
        if (a.keyBits.size() != b.keyBits.size()) {
            return new Verdict(
                    Answer.DIFFERENT,
                    Method.STRUCTURE,
                    "an outcome of the first has " + a.keyBits.size() + " bit(s), and of the second "
                            + b.keyBits.size());
        }
        return compareUnitaries(a, b, epsilon)
                .or(() -> compareUnitaries(
                                ComparedCircuit.withSwapsAbsorbed(first),
                                ComparedCircuit.withSwapsAbsorbed(second),
                                epsilon)
                        .filter(verdict -> verdict.answer() == Answer.EQUAL))
                .orElseGet(() ->
                        BranchEquivalence.compare(a, b, qubits(a, qubit -> a.uses(qubit) || b.uses(qubit)), epsilon));
    }

    private static List<Integer> qubits(ComparedCircuit circuit, IntPredicate wanted) {
        return IntStream.range(0, circuit.width()).filter(wanted).boxed().toList();
    }

    /** The verdict, if both are gates followed by the same measurements. */
    private static Optional<Verdict> compareUnitaries(ComparedCircuit a, ComparedCircuit b, double epsilon) {
        if (!a.isUnitary() || !b.isUnitary() || !b.alignWith(a)) {
            return Optional.empty();
        }
        List<Integer> qubits = qubits(a, qubit -> a.changes(qubit) || b.changes(qubit));
        WireMap x = new WireMap(a, qubits, a.body());
        WireMap y = new WireMap(b, qubits, b.body());
        if (MatrixEquivalence.isSmall(x, y)) {
            return Optional.of(MatrixEquivalence.byMatrix(x, y, epsilon));
        }
        // Different Clifford circuits are at least 2·sin(π/8) apart.
        Optional<Verdict> exact = epsilon < 0.75 ? CliffordEquivalence.compare(x, y, epsilon) : Optional.empty();
        return exact.or(() -> Optional.of(compareWide(x, y, a.isPhysical() && !b.isPhysical(), epsilon)));
    }

    /** Structure is quick at any width, and simulation decides more, so it goes first where it is quick too. */
    private static Verdict compareWide(WireMap x, WireMap y, boolean firstIsCompiled, double epsilon) {
        Supplier<Verdict> byStructure =
                () -> firstIsCompiled ? WideEquivalence.compare(y, x, epsilon) : WideEquivalence.compare(x, y, epsilon);
        Supplier<Verdict> bySimulation = () -> PowerIteration.compare(x, y, epsilon);
        boolean quick = Math.max(x.wires(), y.wires()) <= QUICK_TO_SIMULATE;
        Verdict first = (quick ? bySimulation : byStructure).get();
        Verdict second = first.answer() == Answer.UNDECIDED ? (quick ? byStructure : bySimulation).get() : first;
        return second.answer() != Answer.UNDECIDED
                ? second
                : new Verdict(
                        Answer.UNDECIDED,
                        (quick ? first : second).method(),
                        first.detail() + "; and " + second.detail());
    }
}
