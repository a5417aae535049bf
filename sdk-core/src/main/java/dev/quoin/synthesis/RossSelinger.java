package dev.quoin.synthesis;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.QuoinException;
import dev.quoin.synthesis.internal.CliffordTNormalForm;
import dev.quoin.synthesis.internal.CliffordTWord;
import dev.quoin.synthesis.internal.OneQubitCliffordGroup;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.gridsynth.CandidateSearch;
import dev.quoin.synthesis.internal.gridsynth.ExactUnitary;
import dev.quoin.synthesis.internal.gridsynth.Su2Matrix;
import dev.quoin.synthesis.internal.solovaykitaev.Quaternion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Clifford+T approximation by number theory. A rotation about an axis takes about 3·log₂(1/ε) T gates, and any other gate
 * about 7·log₂(1/ε). Angles are read as exact, and errors are measured in high precision. See Ross and Selinger,
 * "Optimal ancilla-free Clifford+T approximation of z-rotations", Quantum Inf. Comput. 16, 901 (2016).
 *
 * <pre>{@code
 * Approximation word = RossSelinger.cliffordT().approximate(GateType.RZ.gate(0.3), 1e-20);
 * }</pre>
 */
public final class RossSelinger implements Synthesizer {
    private static final double SMALLEST_EPSILON = 1e-60;
    private static final int S = OneQubitCliffordGroup.find(OneQubitCliffordGroup.S);
    /** Each of a general gate's three parts gets this share of epsilon in turn. Their errors partly cancel; a third is safe. */
    private static final double[] SHARES = {1, 0.8, 0.6, 0.33};
    /** How many solutions are compared where every gate counts. */
    private static final int LITERAL_CHOICES = 12;

    private static final int FINALISTS = 8;
    /** Enough for any Euler angles that are multiples of π/4. */
    private static final int EXACT_TS = 3;

    private static final RossSelinger CLIFFORD_T = over(Stream.of(
                    GateType.H, GateType.S, GateType.SDG, GateType.T, GateType.TDG, GateType.X, GateType.Y, GateType.Z)
            .map(type -> type.gate())
            .toList());

    private final CliffordTNormalForm normalForm;

    private final boolean literal;

    /** Cliffords to put on each side of a gate, and the size of its off-diagonal entries between them. */
    private record View(int before, int after, double offDiagonal) {
        Su2Matrix of(Su2Matrix gate, int bits) {
            return CliffordTWord.of(after, bits)
                    .value()
                    .times(gate)
                    .times(CliffordTWord.of(before, bits).value());
        }
    }

    private RossSelinger(List<Gate> basis) {
        normalForm = CliffordTNormalForm.of(basis)
                .orElseThrow(() -> new QuoinException("Ross–Selinger synthesis makes Clifford+T words, which " + basis
                        + " cannot write; use h and t, or solovay-kitaev"));

        literal = normalForm.needsTForS();
    }

    /** A synthesizer for H, S, S†, T, T† and the Paulis. */
    public static RossSelinger cliffordT() {
        return CLIFFORD_T;
    }

    /**
     * A synthesizer for T or T† and some Cliffords. If S has to be written with T gates, words are kept short in all
     * gates, and otherwise in T gates.
     *
     * @throws QuoinException unless the gates make exactly the Clifford+T group
     */
    public static RossSelinger over(List<? extends Gate> basis) {
        return new RossSelinger(List.copyOf(basis));
    }

    /** Whether {@link #over} takes these gates. */
    public static boolean serves(List<? extends Gate> basis) {
        return CliffordTNormalForm.of(List.copyOf(basis)).isPresent();
    }

    @Override
    public Optional<Approximation> exact(Gate gate) {
        Quaternion target = Quaternion.of(gate.matrix());
        for (int count = 0, choices = 1; count <= EXACT_TS; count++, choices *= 3) {
            for (int choice = 0; choice < choices; choice++) {
                int[] between = CliffordTWord.between(0, CliffordTWord.axes(choice, count));
                Quaternion product = OneQubitCliffordGroup.get(between[0]);
                for (int i = 1; i <= count; i++) {
                    product = OneQubitCliffordGroup.get(between[i])
                            .times(OneQubitCliffordGroup.T)
                            .times(product);
                }
                int rest = OneQubitCliffordGroup.find(
                        product.inverse().times(target).normalised());
                if (rest >= 0) {
                    between[0] = OneQubitCliffordGroup.then(rest, between[0]);
                    return Optional.of(Approximation.of(gate, normalForm.shortest(between), 0));
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public List<Gate> simplify(List<Gate> word) {
        return normalForm.rewrite(word);
    }

    @Override
    public int cost(List<Gate> word) {
        return literal
                ? word.size()
                : (int) word.stream()
                        .filter(gate -> gate.is(GateType.T) || gate.is(GateType.TDG))
                        .count();
    }

    @Override
    public double difficulty(Gate gate) {
        return views(gate, 0).get(0).offDiagonal < Angles.ROUNDING ? 3 : 7;
    }

    /** Every view, beginning with the one whose off-diagonal entries are nearest to a size. */
    private static List<View> views(Gate gate, double wanted) {
        Quaternion q = Quaternion.of(gate.matrix());
        List<View> views = new ArrayList<>();
        // Rotating about Z changes no size, so one Clifford for each axis is enough on one side.
        for (int before : CliffordTWord.frames()) {
            for (int after = 0; after < OneQubitCliffordGroup.COUNT; after++) {
                Quaternion seen = OneQubitCliffordGroup.get(after).times(q).times(OneQubitCliffordGroup.get(before));
                views.add(new View(before, after, Math.sqrt(seen.x() * seen.x() + seen.y() * seen.y())));
            }
        }
        views.sort(Comparator.comparingDouble(view -> Math.abs(view.offDiagonal - wanted)));
        return views;
    }

    @Override
    public Approximation approximate(Gate gate, double epsilon) {
        if (gate.qubits() != 1 || !(epsilon > 0)) {
            throw new IllegalArgumentException("only one-qubit gates are synthesised, to a positive epsilon, but got '"
                    + gate + "' and " + epsilon);
        } else if (epsilon < SMALLEST_EPSILON) {
            throw new QuoinException("Ross–Selinger synthesis does not bring '" + gate + "' within " + epsilon
                    + "; allow each gate at least " + SMALLEST_EPSILON);
        } else if (gate instanceof Gate.Standard && gate.expressions().isEmpty()) {
            return exact(gate).orElseThrow();
        }
        int bits = CandidateSearch.bits(epsilon);
        Su2Matrix target = Su2Matrix.of(gate, bits);
        Optional<CliffordTWord> best = views(gate, 0).stream()
                .filter(view -> view.offDiagonal <= epsilon + 1e-15)
                .min(Comparator.comparingDouble(view -> view.of(target, bits).offDiagonal()))
                .flatMap(flat -> within(
                                target,
                                epsilon,
                                flat,
                                bits,
                                seen ->
                                        rotations(seen, Math.max(epsilon - 1.1 * seen.offDiagonal(), epsilon / 4), bits)
                                                .stream())
                        .min(order(target)));
        for (int i = 0; best.isEmpty() && i < SHARES.length; i++) {
            double share = SHARES[i] * Math.min(epsilon, 0.5);
            best = within(target, epsilon, views(gate, Math.sqrt(0.5)).get(0), bits, seen -> general(seen, share, bits))
                    .min(order(target));
        }
        CliffordTWord word = best.orElseThrow();
        return Approximation.of(
                gate, normalForm.shortest(word.between()), word.value().distance(target));
    }

    private Comparator<CliffordTWord> order(Su2Matrix target) {
        return Comparator.<CliffordTWord>comparingInt(this::cost)
                .thenComparingDouble(word -> word.value().distance(target));
    }

    private int cost(CliffordTWord word) {
        return literal ? normalForm.shortest(word.between()).size() : word.tCount();
    }

    /** Searches in a view, takes its Cliffords off again, and keeps the words that are near enough. */
    private static Stream<CliffordTWord> within(
            Su2Matrix target, double epsilon, View view, int bits, Function<Su2Matrix, Stream<CliffordTWord>> search) {
        return search.apply(view.of(target, bits))
                .map(word -> CliffordTWord.of(OneQubitCliffordGroup.inverse(view.before), bits)
                        .then(word)
                        .then(CliffordTWord.of(OneQubitCliffordGroup.inverse(view.after), bits)))
                .filter(word -> word.value().distance(target) <= epsilon);
    }

    /** Words for a rotation about Z. Each solution comes in eight forms, whose errors point in different directions. */
    private List<CliffordTWord> rotations(Su2Matrix target, double epsilon, int bits) {
        List<CliffordTWord> forms = new ArrayList<>();
        for (ExactUnitary solution : CandidateSearch.diagonal(target, epsilon, literal ? LITERAL_CHOICES : 1)) {
            for (ExactUnitary twist : List.of(solution, solution.twisted())) {
                forms.add(CliffordTWord.of(twist, bits));
                for (int form = 1; form < 4; form++) {
                    forms.add(CliffordTWord.of(OneQubitCliffordGroup.inverse(S), bits)
                            .then(forms.get(forms.size() - 1))
                            .then(CliffordTWord.of(S, bits)));
                }
            }
        }
        int[] costs = forms.stream().mapToInt(this::cost).toArray();
        return IntStream.range(0, costs.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> costs[i]))
                .limit(FINALISTS)
                .map(forms::get)
                .toList();
    }

    private Stream<CliffordTWord> general(Su2Matrix target, double share, int bits) {
        CliffordTWord middle = CliffordTWord.of(CandidateSearch.magnitude(target, share), bits);
        List<Su2Matrix> sides = CandidateSearch.sides(target, middle.value());
        List<CliffordTWord> lasts = rotations(sides.get(1), share, bits);
        return rotations(sides.get(0), share, bits).stream()
                .map(first -> first.then(middle))
                .flatMap(start -> lasts.stream().map(start::then));
    }
}
