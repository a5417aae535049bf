package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.algorithms.internal.Lattice;
import dev.quoin.algorithms.internal.NumberTheory;
import dev.quoin.backend.JobFailedException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Given an action of Zⁿ on bit strings and a point, finds the lattice that fixes the point (Kitaev, "Quantum measurements
 * and the Abelian stabilizer problem", arXiv:quant-ph/9511026). Order finding is the case n = 1, the discrete logarithm
 * has n = 2, and Simon's problem has every generator of order 2. An oracle call is one controlled power of a generator.
 *
 * <pre>{@code
 * // 5^a·8^b = 1 modulo 23 on the lattice of (22, 0) and (16, 1), so 8 is 5^(22 − 16).
 * List<List<Long>> basis = AbelianStabilizer.solve(runner, AbelianStabilizer.multiplication(23, 5, 8), 1).value();
 * }</pre>
 */
public final class AbelianStabilizer {
    /** Bits past those that tell a generator's eigenvalues apart, so that few estimates are rounded to the wrong one. */
    private static final int EXTRA_BITS = 4;

    /** Permutations of some points, which commute. */
    public interface Action {
        /** The n of Zⁿ. */
        int generators();

        /** The points are the numbers below this, which is less than 2^31. */
        long points();

        /** Where a power of a generator, which is not negative, takes a point. */
        long apply(int generator, long power, long point);

        /**
         * The same where qubit 0 is 1, for a point on the qubits from 1 on. Work qubits follow it, and start and end as 0.
         * Every such circuit has the same number of qubits.
         */
        Circuit controlled(int generator, long power);
    }

    private record Multiplication(long points, List<Long> bases) implements Action {
        @Override
        public int generators() {
            return bases.size();
        }

        @Override
        public long apply(int generator, long power, long point) {
            return NumberTheory.power(bases.get(generator), power, points) * point % points;
        }

        @Override
        public Circuit controlled(int generator, long power) {
            return Arithmetic.controlledMultiplier(apply(generator, power, 1), points);
        }
    }

    private AbelianStabilizer() {}

    /** The action in which each generator multiplies by a base, modulo a number that shares no factor with any. */
    public static Action multiplication(long modulus, long... bases) {
        Shor.requireModulus(modulus);
        return new Multiplication(modulus, Arrays.stream(bases).boxed().toList());
    }

    /** Estimates the eigenvalue of each of some generators, in one state. */
    static Circuit phases(Action action, long point, List<Integer> generators, int bits, boolean recycle) {
        CircuitBuilder preparation = Circuit.builder(action.controlled(0, 1).qubits() - 1);
        BitSet.valueOf(new long[] {point}).stream().forEach(preparation::x);
        return PhaseEstimation.circuit(
                preparation.build(),
                generators.stream()
                        .<IntFunction<Circuit>>map(generator -> k -> action.controlled(generator, 1L << k))
                        .toList(),
                bits,
                recycle);
    }

    /**
     * A basis of the lattice that fixes a point, in Hermite normal form: vector j ends at a positive entry in place j, and
     * their product is the size of the point's orbit. Each vector has been checked. That none is missing is very likely.
     *
     * @throws JobFailedException if the shots do not show it, as on a noisy device
     */
    public static Answer<List<List<Long>>> solve(Runner runner, Action action, long point) {
        CircuitParts.require(action.generators() >= 1, "an action needs at least one generator");
        Shor.requireModulus(action.points());
        CircuitParts.require(
                point >= 0 && point < action.points(),
                "the point must be below " + action.points() + ", but is " + point);
        SolverRun session = new SolverRun(runner);
        long[] orders = IntStream.range(0, action.generators())
                .mapToLong(generator -> order(session, action, generator, point))
                .toArray();
        Lattice lattice = orders.length == 1
                ? new Lattice(orders, List.of())
                : stabilizer(
                        characters(session, action, point, orders), orders, vector -> fixes(action, vector, point));
        return session.answer(lattice.basis().stream()
                .map(vector -> Arrays.stream(vector).boxed().toList())
                .toList());
    }

    private static long order(SolverRun session, Action action, int generator, long point) {
        long limit = action.points() + 1;
        Circuit circuit =
                phases(action, point, List.of(generator), NumberTheory.bits(limit * limit), session.canRecycle());
        return OrderFinding.find(session, circuit, limit, r -> action.apply(generator, r, point) == point)
                .orElseThrow(() -> tooNoisy("the order of generator " + generator));
    }

    /** Each shot gives eigenvalues k/r that go together: a random character of Zⁿ that is 1 on the lattice. */
    private static List<long[]> characters(SolverRun session, Action action, long point, long[] orders) {
        int n = orders.length;
        int bits = NumberTheory.bits(Arrays.stream(orders).max().orElseThrow()) + NumberTheory.bits(n) + EXTRA_BITS;
        Circuit circuit = phases(action, point, CircuitParts.range(0, n), bits, session.canRecycle());
        List<long[]> characters = new ArrayList<>();
        session.run(circuit, 2L * n + 12, circuit.bits()).asMap().forEach((key, count) -> {
            long[] numerators = new long[n];
            Arrays.setAll(numerators, j -> {
                long estimate = SolverRun.number(key.substring((n - 1 - j) * bits, (n - j) * bits));
                return Math.round(Math.scalb((double) estimate, -bits) * (double) orders[j]) % orders[j];
            });
            characters.addAll(Collections.nCopies(count.intValue(), numerators));
        });
        Collections.shuffle(characters, session.random);
        return characters;
    }

    /**
     * Cuts Zⁿ down by one character after another until what is left fixes the point. A wrong character cuts too much, so
     * that is done from each as the first, and the results are joined.
     */
    private static Lattice stabilizer(List<long[]> characters, long[] orders, Predicate<long[]> fixes) {
        List<long[]> found = new ArrayList<>();
        for (int first = 0; first < characters.size(); first++) {
            Lattice lattice = Lattice.whole(orders);
            for (int i = 0; i < characters.size(); i++) {
                lattice = lattice.kernel(characters.get((first + i) % characters.size()));
                if (lattice.basis().stream().allMatch(fixes)) {
                    found.addAll(lattice.basis());
                    break;
                }
            }
        }
        if (found.isEmpty()) {
            throw tooNoisy("the lattice");
        }
        return new Lattice(orders, found);
    }

    private static boolean fixes(Action action, long[] vector, long point) {
        long moved = point;
        for (int generator = 0; generator < vector.length; generator++) {
            moved = action.apply(generator, vector[generator], moved);
        }
        return moved == point;
    }

    private static JobFailedException tooNoisy(String what) {
        return new JobFailedException(
                "the shots did not show " + what + "; the backend may be too noisy, or the action's circuits wrong");
    }
}
