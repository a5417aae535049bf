package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.PauliSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The quantum approximate optimisation algorithm, for a cost that is a sum of products of Z. */
public final class Qaoa {
    /**
     * The best outcome sampled.
     *
     * @param key its bits, with qubit 0 rightmost
     * @param cost its cost
     * @param tuned the angles that it was sampled at, and the mean cost there
     */
    public record Solution(String key, double cost, Vqe.Minimum tuned) {}

    private Qaoa() {}

    /** The cost for MaxCut: minus the number of edges cut. Each edge is a pair of vertices. */
    public static PauliSum maxCut(int[]... edges) {
        List<PauliSum.Term> terms = new ArrayList<>(List.of(new PauliSum.Term(-0.5 * edges.length, Map.of())));
        for (int[] edge : edges) {
            CircuitParts.require(
                    edge.length == 2 && edge[0] != edge[1],
                    "an edge joins two different vertices, but got " + Arrays.toString(edge));
            terms.add(new PauliSum.Term(0.5, Map.of(edge[0], PauliSum.Pauli.Z, edge[1], PauliSum.Pauli.Z)));
        }
        return new PauliSum(terms);
    }

    /** The ansatz, with parameters {@code gamma0}, {@code beta0} and so on. */
    public static Circuit circuit(PauliSum cost, int rounds) {
        CircuitParts.require(
                rounds >= 1
                        && cost.terms().stream()
                                .flatMap(term -> term.factors().values().stream())
                                .allMatch(PauliSum.Pauli.Z::equals),
                "give at least one round, and a cost with only Z in it");
        int n = cost.qubits();
        CircuitBuilder builder = CircuitParts.hadamards(Circuit.builder(n), n);
        for (int round = 0; round < rounds; round++) {
            Expr gamma = Expr.parameter("gamma" + round);
            Expr beta = Expr.parameter("beta" + round);
            cost.terms().forEach(term -> Evolution.exponential(builder, term, gamma));
            CircuitParts.range(0, n).forEach(qubit -> builder.rx(beta.times(-2), qubit));
        }
        return builder.build();
    }

    /** Tunes the angles from those of a short anneal, and then samples. */
    public static Answer<Solution> minimize(Runner runner, PauliSum cost, int rounds, int shots) {
        SolverRun session = new SolverRun(runner);
        CircuitParts.require(
                session.jobsLeft() >= 2, "the budget must allow one job to tune the angles and one to sample");
        Circuit ansatz = circuit(cost, rounds);
        Vqe.Minimum tuned = Vqe.minimize(session, session.jobsLeft() - 1, ansatz, cost, name -> {
            double s = (Integer.parseInt(name.replaceAll("\\D", "")) + 0.5) / rounds;
            return 0.7 * (name.startsWith("gamma") ? s : 1 - s);
        });
        return session.answer(session.run(ansatz.bind(tuned.parameters()), shots, 1).asMap().keySet().stream()
                .map(key -> new Solution(key, cost(cost, key), tuned))
                .min(Comparator.comparingDouble(Solution::cost))
                .orElseThrow());
    }

    private static double cost(PauliSum cost, String key) {
        return cost.terms().stream()
                .mapToDouble(term -> term.coefficient()
                        * (1
                                - term.factors().keySet().stream()
                                                .filter(qubit -> key.charAt(key.length() - 1 - qubit) == '1')
                                                .count()
                                        % 2
                                        * 2.0))
                .sum();
    }
}
