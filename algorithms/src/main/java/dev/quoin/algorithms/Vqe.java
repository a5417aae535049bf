package dev.quoin.algorithms;

import static java.util.Objects.requireNonNull;

import dev.quoin.algorithms.internal.CircuitParts;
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
import org.jspecify.annotations.Nullable;

/**
 * The variational eigensolver. A simulator's exact values go to conjugate gradients. Estimates from shots go to Nelder–Mead: those
 * of a device, and those of a simulator if the {@link Runner} sets shots. An oracle call is one value or gradient, and the
 * shots are those asked for each.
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
        SolverRun session = new SolverRun(runner);
        return session.answer(
                minimize(session, session.jobsLeft(), ansatz, hamiltonian, name -> session.random.nextDouble(-1, 1)));
    }

    /** Minimises from a given start, which has a value for each parameter. */
    public static Answer<Minimum> minimize(
            Runner runner, Circuit ansatz, PauliSum hamiltonian, Map<String, Double> start) {
        CircuitParts.require(
                start.keySet().equals(ansatz.parameters()),
                "the start needs a value for each of " + ansatz.parameters());
        SolverRun session = new SolverRun(runner);
        return session.answer(
                minimize(session, session.jobsLeft(), ansatz, hamiltonian, name -> start.getOrDefault(name, 0.0)));
    }

    /** Ends the search. */
    private static final class OutOfJobs extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** An objective that counts what it runs, and remembers its lowest value. */
    private static final class Search {
        final SolverRun session;
        final Objective objective;
        final long shots;
        long jobsLeft;

        @Nullable
        PointValuePair lowest;

        Search(SolverRun session, Request request, long jobs) {
            this.session = session;
            objective = session.backend().objective(request);
            shots = request.shots();
            jobsLeft = jobs;
        }

        private void startJob() {
            if (jobsLeft-- == 0) {
                throw new OutOfJobs();
            }
            session.startJob();
            session.count(shots, 1);
        }

        private double remember(double[] point, double value) {
            lowest = lowest == null || value < lowest.getValue() ? new PointValuePair(point, value) : lowest;
            return value;
        }

        double value(double[] point) {
            startJob();
            return remember(point, objective.value(point));
        }

        double[] gradient(double[] point) {
            startJob();
            Objective.Gradient gradient = objective.gradient(point);
            remember(point, gradient.value());
            return gradient.slopes().stream().mapToDouble(slope -> slope).toArray();
        }

        /** The lowest of many noisy values is too low, so the end point is measured anew. */
        PointValuePair from(double[] start, Spsa spsa) {
            long steps = Math.min(spsa.steps(), Spsa.stepsWithin(jobsLeft - 1));
            double[] end = steps < 1
                    ? start
                    : new Spsa((int) steps, spsa.perturbation(), spsa.firstStep())
                            .minimize(this::value, start, session.random.nextLong());
            return new PointValuePair(end, value(end));
        }

        PointValuePair from(double[] start) {
            var guess = new InitialGuess(start);
            var value = new ObjectiveFunction(this::value);
            try {
                return shots == 0
                        ? new NonLinearConjugateGradientOptimizer(
                                        NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                                        new SimpleValueChecker(1e-12, 1e-12, GRADIENT_STEPS),
                                        1e-4,
                                        1e-8,
                                        0.05)
                                .optimize(
                                        MaxEval.unlimited(),
                                        GoalType.MINIMIZE,
                                        guess,
                                        value,
                                        new ObjectiveFunctionGradient(this::gradient))
                        : new SimplexOptimizer(
                                        new SimpleValueChecker(1e-4, 1e-4, SIMPLEX_STEPS_PER_PARAMETER * start.length))
                                .optimize(
                                        MaxEval.unlimited(),
                                        GoalType.MINIMIZE,
                                        guess,
                                        value,
                                        new NelderMeadSimplex(start.length, 0.5));
            } catch (OutOfJobs e) {
                return requireNonNull(lowest);
            }
        }
    }

    static Minimum minimize(
            SolverRun session, long jobs, Circuit ansatz, PauliSum hamiltonian, ToDoubleFunction<String> start) {
        CircuitParts.require(!ansatz.parameters().isEmpty(), "the ansatz has no parameters");
        Request request = session.request(ansatz).observable(hamiltonian);
        if (request.shots() > 0 || request.estimatesFromShots() || !(session.backend() instanceof Simulator)) {
            request =
                    request.shots(request.shots() > 0 ? request.shots() : SHOTS).estimateFromShots();
        }
        Search search = new Search(session, request, jobs);
        List<String> names = search.objective.parameters();
        double[] first = names.stream().mapToDouble(start).toArray();
        PointValuePair best =
                session.optimizer().map(spsa -> search.from(first, spsa)).orElseGet(() -> search.from(first));
        return new Minimum(
                best.getValue(),
                IntStream.range(0, names.size())
                        .boxed()
                        .collect(Collectors.toMap(names::get, i -> best.getPoint()[i])));
    }
}
