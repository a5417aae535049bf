package dev.quoin.synthesis;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.QuoinException;
import dev.quoin.synthesis.internal.CliffordTNormalForm;
import dev.quoin.synthesis.internal.WordDistance;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.solovaykitaev.Alphabet;
import dev.quoin.synthesis.internal.solovaykitaev.Alphabet.Word;
import dev.quoin.synthesis.internal.solovaykitaev.Quaternion;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The Solovay–Kitaev algorithm, for any finite one-qubit basis that is closed under inverses. It deepens until the
 * word, multiplied out, is within the tolerance.
 *
 * <pre>{@code
 * Synthesizer synthesizer = SolovayKitaev.over(List.of(GateType.H.gate(), GateType.T.gate()));
 * Approximation word = synthesizer.approximate(GateType.RZ.gate(0.3), 1e-6);
 * }</pre>
 */
public final class SolovayKitaev implements Synthesizer {
    private static final double SMALLEST_EPSILON = 1e-14;
    private static final int MAX_DEPTH = 6;
    /** How many commutators are tried before going a level deeper, which makes the word five times as long. */
    private static final int ATTEMPTS = 6;

    private final List<Gate> basis;
    private final Alphabet alphabet;
    private final UnaryOperator<List<Gate>> simplifier;

    private SolovayKitaev(List<Gate> basis) {
        this.basis = basis;
        Optional<CliffordTNormalForm> normalForm = CliffordTNormalForm.of(basis);
        alphabet = normalForm.isPresent() ? Alphabet.CLIFFORD_T : new Alphabet(basis);
        simplifier = normalForm.isPresent() ? normalForm.get()::rewrite : alphabet::cancel;
    }

    /**
     * A synthesizer for these gates. Each must have its inverse among them, or be undone by a power of itself, as T is.
     * Clifford gates are taken to be free, and words are kept short in the others.
     */
    public static SolovayKitaev over(List<? extends Gate> basis) {
        for (Gate gate : basis) {
            if (gate.qubits() != 1 || !gate.isConstant()) {
                throw new IllegalArgumentException("a Solovay–Kitaev basis holds fixed one-qubit gates, which '" + gate
                        + "' is not; give entangling gates to the compiler's Basis instead");
            }
        }
        return new SolovayKitaev(List.copyOf(new LinkedHashSet<>(basis)));
    }

    @Override
    public Optional<Approximation> exact(Gate gate) {
        Quaternion target = target(gate);
        Optional<Word> word = alphabet.shortExact(target);
        // A rotation about one axis is exact only at a few angles, and the short words have them all.
        if (word.isEmpty() && gate.expressions().size() != 1) {
            word = alphabet.within(target, Angles.ROUNDING);
        }
        return word.map(found -> Approximation.of(gate, simplify(found.gates()), 0));
    }

    @Override
    public List<Gate> simplify(List<Gate> word) {
        return simplifier.apply(word);
    }

    @Override
    public Approximation approximate(Gate gate, double epsilon) {
        if (!(epsilon > 0)) {
            throw new IllegalArgumentException("epsilon must be positive, but is " + epsilon);
        }
        Optional<Approximation> exact = exact(gate);
        if (exact.isPresent()) {
            return exact.get();
        }
        // A caller that shares out a budget keeps a little of it back.
        if (epsilon < 0.99 * SMALLEST_EPSILON) {
            throw new QuoinException("Solovay–Kitaev works in double precision and cannot bring '" + gate + "' within "
                    + epsilon + "; allow each gate at least " + SMALLEST_EPSILON);
        }
        Quaternion target = target(gate);
        // The search stops a little inside the tolerance, which leaves room for its own rounding.
        Word found = search(target, epsilon - 4e-15);
        List<Gate> word = simplify(found.gates());
        double error = WordDistance.distance(word, target);
        if (error > epsilon) {
            throw new QuoinException("Solovay–Kitaev over " + basis + " came no closer to '" + gate + "' than " + error
                    + ", and " + epsilon + " is needed; "
                    + (error > 1e-3
                            ? "these gates do not reach every rotation, so add one such as h or t"
                            : "allow a larger epsilon"));
        }
        return Approximation.of(gate, word, error);
    }

    private static Quaternion target(Gate gate) {
        if (gate.qubits() != 1) {
            throw new IllegalArgumentException(
                    "only one-qubit gates are synthesised, but '" + gate + "' acts on " + gate.qubits());
        }
        return Quaternion.of(gate.matrix());
    }

    private Word search(Quaternion target, double tolerance) {
        Word best = alphabet.within(target, tolerance).orElseGet(() -> alphabet.nearest(target));
        double error = best.value().distance(target);
        for (int depth = 0, stalls = 0;
                error > tolerance && depth < MAX_DEPTH && stalls < 3 && !alphabet.isFinite();
                depth++) {
            Word start = best;
            double before = error;
            for (int attempt = 0; attempt < ATTEMPTS && error > tolerance; attempt++) {
                Word candidate = correct(start, target, depth, attempt);
                if (candidate.value().distance(target) < error) {
                    best = candidate;
                    error = candidate.value().distance(target);
                }
                // Other commutators differ by a small factor, so they are no use when far off.
                if (error > 20 * tolerance && error < before && depth > 0) {
                    break;
                }
            }
            stalls = error < 0.9 * before ? 0 : stalls + 1;
        }
        return best;
    }

    private Word approximate(Quaternion target, int depth) {
        if (depth == 0) {
            return alphabet.nearest(target);
        }
        Word coarse = approximate(target, depth - 1);
        Word fine = correct(coarse, target, depth - 1, 0);
        return fine.value().distance(target) < coarse.value().distance(target) ? fine : coarse;
    }

    /**
     * Follows {@code word} by a commutator V·W·V†·W† that makes up what it misses. V and W are only about the square root
     * of that in size, so their own errors largely cancel. Each attempt rotates them differently about the missing axis.
     */
    private Word correct(Word word, Quaternion target, int depth, int attempt) {
        Quaternion missing = target.times(word.value().inverse());
        missing = missing.w() < 0 ? missing.negate() : missing;
        double angle =
                2 * StrictMath.asin(Math.sqrt(StrictMath.sin(StrictMath.atan2(missing.sine(), missing.w()) / 2)));
        Quaternion aboutX = Quaternion.rotation(angle, 1, 0, 0);
        Quaternion aboutY = Quaternion.rotation(angle, 0, 1, 0);
        Quaternion axis = missing.axis();
        Quaternion frame = Quaternion.rotation(0.9 * attempt, axis.x(), axis.y(), axis.z())
                .times(alignment(commutator(aboutX, aboutY).axis(), axis));
        Word v = approximate(frame.times(aboutX).times(frame.inverse()), depth);
        Word w = approximate(frame.times(aboutY).times(frame.inverse()), depth);
        List<Gate> gates = new ArrayList<>(word.gates());
        Stream.of(alphabet.inverse(w), alphabet.inverse(v), w, v).forEach(part -> gates.addAll(part.gates()));
        return new Word(
                gates, commutator(v.value(), w.value()).times(word.value()).normalised());
    }

    private static Quaternion commutator(Quaternion v, Quaternion w) {
        return v.times(w).times(v.inverse()).times(w.inverse());
    }

    /** A rotation that takes one axis to another. {@code from} is never near the X axis. */
    private static Quaternion alignment(Quaternion from, Quaternion to) {
        Quaternion halfTurn = Quaternion.ONE;
        Quaternion start = from;
        if (to.times(from).w() > 0) {
            // Nearly opposite axes have no well-defined bisector, so reverse the first.
            halfTurn = new Quaternion(0, 0, from.z(), -from.y()).normalised();
            start = from.negate();
        }
        Quaternion product = to.times(start);
        return new Quaternion(1 - product.w(), -product.x(), -product.y(), -product.z())
                .normalised()
                .times(halfTurn);
    }
}
