package dev.quoin.benchmarks;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.internal.math.Gf2Basis;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proves Clifford+T circuits equal up to a global phase, with none of the compiler's rewriting (Amy, "Towards large-scale
 * functional verification of universal quantum circuits", arXiv:1805.06908). The amplitude for one circuit and then the
 * other's inverse to take x to x is a sum over path variables of a power of e^(iπ/4). Exact rules sum the variables out,
 * and the circuits are equal if what is left has size 1 and does not depend on x.
 *
 * <p>A Boolean function is a set of monomials, which are added modulo 2. Monomials go by number, and number 0 is the
 * constant 1. The phase is a sum of such functions, each with a weight modulo 8.
 */
final class PathSum {
    private static final int ONE = 0;
    private static final List<String> PHASE_GATES = List.of("id", "t", "s", "", "z", "", "sdg", "tdg");

    /** The variables of each monomial. */
    private final List<BitSet> monomials = new ArrayList<>();

    private final Map<BitSet, Integer> numbers = new HashMap<>();

    /** The monomials that hold each variable, of which the first is the variable itself. */
    private final List<BitSet> uses = new ArrayList<>();

    private final Map<BitSet, Integer> phase = new LinkedHashMap<>();
    private final BitSet paths = new BitSet();
    private final BitSet[] wires;
    private final Random random = new Random(0);

    /** The sum is multiplied by √2 to this power. */
    private int scale;

    private PathSum(int qubits) {
        number(new BitSet());
        wires = Stream.generate(this::variable).limit(qubits).toArray(BitSet[]::new);
    }

    /** False means that no proof was found, which is so at least whenever the circuits differ. */
    static boolean provesEqual(Circuit first, Circuit second) {
        PathSum sum = new PathSum(first.qubits());
        BitSet[] inputs = sum.wires.clone();
        first.then(second.inverse()).operations().forEach(sum::apply);
        for (int qubit = 0; qubit < inputs.length; qubit++) {
            sum.addProduct(sum.path(), plus(sum.wires[qubit], inputs[qubit]));
            sum.scale -= 2;
        }
        while (sum.sumOutAll(true) || sum.changeVariables() || sum.sumOutAll(false)) {
            // Each rule leaves fewer variables, or lets the first one do so.
        }
        Map<Integer, Integer> left = new HashMap<>();
        if (sum.paths.isEmpty()) {
            sum.phase.forEach((function, weight) -> sum.expand(weight, function, ONE, left));
        }
        return sum.paths.isEmpty() && sum.scale == 0 && Set.of(ONE).containsAll(left.keySet());
    }

    private void apply(Operation gate) {
        int[] at = gate.qubits().stream().mapToInt(Integer::intValue).toArray();
        switch (gate.name()) {
            case "gphase" -> {}
            case "x" -> wires[at[0]] = plus(wires[at[0]], single(ONE));
            case "y" ->
                Stream.of(GateType.Z, GateType.X)
                        .forEach(part -> apply(part.gate().on(at)));
            case "cx" -> wires[at[1]] = plus(wires[at[1]], wires[at[0]]);
            case "h" -> {
                BitSet next = path();
                addProduct(next, wires[at[0]]);
                wires[at[0]] = next;
                scale--;
            }
            case "ccx" ->
                GateType.CCX
                        .gate()
                        .definition()
                        .orElseThrow()
                        .operations()
                        .forEach(part -> apply(part.mapQubits(k -> at[k])));
            default -> {
                if (!PHASE_GATES.contains(gate.name())) {
                    throw new IllegalArgumentException(gate.name() + " is not among the Clifford+T gates");
                }
                add(PHASE_GATES.indexOf(gate.name()), wires[at[0]]);
            }
        }
    }

    private BitSet variable() {
        uses.add(new BitSet());
        return single(number(single(uses.size() - 1)));
    }

    private BitSet path() {
        paths.set(uses.size());
        return variable();
    }

    private int number(BitSet variables) {
        return numbers.computeIfAbsent(variables, key -> {
            key.stream().forEach(variable -> uses.get(variable).set(monomials.size()));
            monomials.add(key);
            return monomials.size() - 1;
        });
    }

    private int times(int first, int second) {
        BitSet variables = (BitSet) monomials.get(first).clone();
        variables.or(monomials.get(second));
        return number(variables);
    }

    private static BitSet single(int bit) {
        BitSet set = new BitSet();
        set.set(bit);
        return set;
    }

    private static BitSet plus(BitSet first, BitSet second) {
        BitSet sum = (BitSet) first.clone();
        sum.xor(second);
        return sum;
    }

    /** Constants are left out, as they are a global phase. */
    private void add(int weight, BitSet function) {
        if (function.get(ONE)) {
            add(-weight, plus(function, single(ONE)));
        } else if (!function.isEmpty()) {
            accumulate(phase, function, weight);
        }
    }

    private static <K> void accumulate(Map<K, Integer> sum, K key, int weight) {
        sum.compute(key, (same, old) -> {
            int total = (weight + (old == null ? 0 : old)) & 7;
            return total == 0 ? null : total;
        });
    }

    /** 4ab = 2a + 2b − 2(a ⊕ b). */
    private void addProduct(BitSet first, BitSet second) {
        add(2, first);
        add(2, second);
        add(-2, plus(first, second));
    }

    /** Adds weight × function × monomial as a polynomial over the integers modulo 8, by a ⊕ b = a + b − 2ab. */
    private void expand(int weight, BitSet function, int monomial, Map<Integer, Integer> sum) {
        for (int next = function.nextSetBit(0); next >= 0 && (weight & 7) != 0; next = function.nextSetBit(next + 1)) {
            int product = monomial == ONE ? next : times(monomial, next);
            accumulate(sum, product, weight);
            if ((weight & 3) != 0) {
                expand(-2 * weight, function.get(0, next), product, sum);
            }
        }
    }

    /** The function is f + variable·g, where neither has the variable. This gives g. */
    private BitSet quotient(BitSet function, int variable) {
        BitSet quotient = new BitSet();
        BitSet holders = (BitSet) uses.get(variable).clone();
        holders.and(function);
        holders.stream().forEach(monomial -> quotient.flip(number(plus(monomials.get(monomial), single(variable)))));
        return quotient;
    }

    private BitSet atZero(BitSet function, int variable) {
        BitSet rest = (BitSet) function.clone();
        rest.andNot(uses.get(variable));
        return rest;
    }

    private List<BitSet> termsWith(int variable) {
        BitSet holders = uses.get(variable);
        int own = holders.nextSetBit(0);
        boolean linear = holders.cardinality() == 1;
        return phase.keySet().stream()
                .filter(function -> linear ? function.get(own) : function.intersects(holders))
                .toList();
    }

    private void substitute(int variable, BitSet value) {
        Map<BitSet, Integer> changed = new LinkedHashMap<>();
        for (BitSet function : termsWith(variable)) {
            BitSet next = atZero(function, variable);
            quotient(function, variable).stream().forEach(factor -> {
                if (factor == ONE) {
                    next.xor(value);
                } else {
                    value.stream().forEach(monomial -> next.flip(times(factor, monomial)));
                }
            });
            accumulate(changed, next, Objects.requireNonNull(phase.remove(function)));
        }
        changed.forEach((function, weight) -> add(weight, function));
    }

    /** Rules that keep every function linear are tried on all variables. Any other is used once. */
    private boolean sumOutAll(boolean linearOnly) {
        boolean any = false;
        for (int y = paths.nextSetBit(0); y >= 0 && (linearOnly || !any); y = paths.nextSetBit(y + 1)) {
            any |= sumOut(y, linearOnly);
        }
        return any;
    }

    /**
     * If setting y to 1 adds 4Q to the phase, the sum over y forces Q = 0, which is solved for another variable. If it adds
     * 2 + 4Q, the sum is √2 times a phase of −2Q.
     */
    private boolean sumOut(int y, boolean linearOnly) {
        Map<Integer, Integer> difference = new HashMap<>();
        BitSet q = new BitSet();
        for (BitSet function : termsWith(y)) {
            int weight = Objects.requireNonNull(phase.get(function));
            BitSet factor = quotient(function, y);
            if (weight % 2 == 0 && factor.equals(single(ONE))) {
                accumulate(difference, ONE, weight);
                q.xor(weight % 4 == 0 ? new BitSet() : atZero(function, y));
                continue;
            }
            Map<Integer, Integer> lifted = new HashMap<>();
            expand(weight, factor, ONE, lifted);
            lifted.forEach((monomial, coefficient) -> {
                accumulate(difference, monomial, coefficient);
                expand(-2 * coefficient, atZero(function, y), monomial, difference);
            });
        }
        int constant = difference.getOrDefault(ONE, 0);
        if (difference.entrySet().stream().anyMatch(term -> term.getValue() % (term.getKey() == ONE ? 2 : 4) != 0)) {
            return false;
        }
        difference.forEach((monomial, coefficient) -> q.set(monomial, q.get(monomial) != (coefficient >= 4)));
        boolean forced = constant % 4 == 0;
        OptionalInt solved = q.stream()
                .map(monomial -> monomials.get(monomial).cardinality() == 1
                        ? monomials.get(monomial).nextSetBit(0)
                        : -1)
                .filter(z -> z >= 0 && paths.get(z) && quotient(q, z).equals(single(ONE)))
                .max();
        if ((linearOnly
                        && q.stream()
                                .anyMatch(monomial -> monomials.get(monomial).cardinality() > 1))
                || (forced && !q.isEmpty() && solved.isEmpty())) {
            return false;
        }
        paths.clear(y);
        substitute(y, new BitSet());
        scale += forced ? 2 : 1;
        if (!forced) {
            add(-2, q);
        } else if (solved.isPresent()) {
            paths.clear(solved.getAsInt());
            substitute(solved.getAsInt(), atZero(q, solved.getAsInt()));
        }
        return true;
    }

    /**
     * Finds path variables that the T gates' cubic signature does not see flipped all together, and makes that flip one
     * variable's. Random projections suggest them; the change itself is exact whatever they suggest.
     */
    private boolean changeVariables() {
        int[] variables = paths.stream().toArray();
        int words = variables.length / 32 + 2;
        Map<Integer, BitSet[]> masks = new HashMap<>();
        List<BitSet> signatures =
                Stream.generate(BitSet::new).limit(variables.length).toList();
        phase.forEach((function, weight) -> {
            BitSet[] sums = {new BitSet(), new BitSet()};
            for (int monomial : weight % 2 == 1 ? function.stream().toArray() : new int[0]) {
                BitSet[] own = masks.computeIfAbsent(
                        monomial,
                        key -> Stream.generate(
                                        () -> BitSet.valueOf(random.longs(words).toArray()))
                                .limit(2)
                                .toArray(BitSet[]::new));
                sums[0].xor(own[0]);
                sums[1].xor(own[1]);
            }
            sums[0].and(sums[1]);
            IntStream.range(0, variables.length)
                    .filter(i -> function.get(uses.get(variables[i]).nextSetBit(0)))
                    .forEach(i -> signatures.get(i).xor(sums[0]));
        });
        Gf2Basis basis = new Gf2Basis();
        for (int i = 0; i < variables.length; i++) {
            int y = variables[i];
            BitSet others = basis.add(signatures.get(i)).orElse(new BitSet());
            Runnable change = () -> others.stream()
                    .map(k -> variables[k])
                    .forEach(z -> substitute(z, plus(single(number(single(z))), single(number(single(y))))));
            change.run();
            if (!others.isEmpty() && sumOut(y, true)) {
                return true;
            }
            change.run();
        }
        return false;
    }
}
