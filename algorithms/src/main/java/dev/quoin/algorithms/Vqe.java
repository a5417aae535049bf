package dev.quoin.algorithms;

import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.PauliSum;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The variational eigensolver. A simulator's exact values go to conjugate gradients, and a device's estimates to
 * Nelder–Mead. An oracle call is one value or gradient; the shots are those asked for each, and none on a simulator.
 */
public final class Vqe {
    private static final int SHOTS = 1000;
    private static final int GRADIENT_STEPS = 500;
    private static final int SIMPLEX_STEPS_PER_PARAMETER = 20;

    /**
     * A local minimum.
     *
     * @param energy the expectation value there
     * @param parameters the ansatz's parameters there
     */
    public record Minimum(double energy, Map<String, Double> parameters) {
        /** Copies the parameters. */
        public Minimum {
            parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
        }
    }

    private Vqe() {}

    /** An ansatz for real states: a layer of {@code ry}, and then so many layers of CX along a line and {@code ry}. */
    public static Circuit ansatz(int qubits, int layers) {
        CircuitBuilder builder = Circuit.builder(qubits);
        for (int layer = 0; layer <= layers; layer++) {
            IntStream.range(1, layer == 0 ? 0 : qubits).forEach(qubit -> builder.cx(qubit - 1, qubit));
            for (int qubit = 0; qubit < qubits; qubit++) {
                builder.ry(Expr.parameter("theta" + layer + "_" + qubit), qubit);
            }
        }
        return builder.build();
    }

    /** Minimises from a random start. */
    public static Answer<Minimum> minimize(Runner runner, Circuit ansatz, PauliSum hamiltonian) {
        Session session = new Session(runner);
        return session.answer(minimize(session, ansatz, hamiltonian, name -> session.random.nextDouble(-1, 1)));
    }

    /** Minimises from a given start, which has a value for each parameter. */
    public static Answer<Minimum> minimize(
            Runner runner, Circuit ansatz, PauliSum hamiltonian, Map<String, Double> start) {
        Wiring.require(
                start.keySet().equals(ansatz.parameters()),
                "the start needs a value for each of " + ansatz.parameters());
        Session session = new Session(runner);
        return session.answer(minimize(session, ansatz, hamiltonian, name -> start.getOrDefault(name, 0.0)));
    }

    static Minimum minimize(Session session, Circuit ansatz, PauliSum hamiltonian, ToDoubleFunction<String> start) {
        Wiring.require(!ansatz.parameters().isEmpty(), "the ansatz has no parameters");
        boolean exact = session.backend() instanceof Simulator;
        Request given = session.request(ansatz).observable(hamiltonian);
        Request request = exact ? given.shots(0) : given.shots() > 0 ? given : given.shots(SHOTS);
        Objective objective = session.backend().objective(request);
        List<String> names = objective.parameters();
        var guess = new InitialGuess(names.stream().mapToDouble(start).toArray());
        var value = new ObjectiveFunction(point -> {
            session.count(request.shots(), 1);
            return objective.value(point);
        });
        var gradient = new ObjectiveFunctionGradient(point -> {
            session.count(0, 1);
            return objective.gradient(point).slopes().stream()
                    .mapToDouble(slope -> slope)
                    .toArray();
        });
        PointValuePair best = exact
                ? new NonLinearConjugateGradientOptimizer(
                                NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                                new SimpleValueChecker(1e-12, 1e-12, GRADIENT_STEPS),
                                1e-4,
                                1e-8,
                                0.05)
                        .optimize(MaxEval.unlimited(), GoalType.MINIMIZE, guess, value, gradient)
                : new SimplexOptimizer(new SimpleValueChecker(1e-4, 1e-4, SIMPLEX_STEPS_PER_PARAMETER * names.size()))
                        .optimize(
                                MaxEval.unlimited(),
                                GoalType.MINIMIZE,
                                guess,
                                value,
                                new NelderMeadSimplex(names.size(), 0.5));
        return new Minimum(
                best.getValue(),
                IntStream.range(0, names.size())
                        .boxed()
                        .collect(Collectors.toMap(names::get, i -> best.getPoint()[i])));
    }
}
