package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.backend.Objective;
import dev.quoin.circuit.Circuit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * Estimates how likely a prepared state is to satisfy an oracle, with an error that falls as one over the calls, and not as its
 * square root. It needs no controlled gates or added qubits (Suzuki et al., Quantum Inf. Process. 19, 75, 2020).
 */
public final class AmplitudeEstimation {
    private static final int MAX_LEVELS = 16;

    /** The likelihood is searched at so many angles for each of its fastest swings. */
    private static final int RESOLUTION = 64;

    /** After so many rounds of amplification, so many of the shots were accepted. */
    private record Trial(int rounds, double accepted, double shots) {
        double logLikelihood(double angle) {
            double probability = Math.pow(Math.sin((2 * rounds + 1) * angle), 2);
            return accepted * Math.log(Math.max(probability, Double.MIN_NORMAL))
                    + (shots - accepted) * Math.log(Math.max(1 - probability, Double.MIN_NORMAL));
        }
    }

    private AmplitudeEstimation() {}

    /**
     * The likeliest probability, from shots after 0, 1, 2, 4 and so on rounds of amplification. Its standard error is the
     * Cramér–Rao bound, which holds for about 100 shots or more and no noise.
     *
     * @param levels how many numbers of rounds to try; each more halves the error
     */
    public static Answer<Objective.Estimate> estimate(
            Runner runner, Circuit preparation, Oracle oracle, int levels, int shots) {
        CircuitParts.require(
                levels >= 1 && levels <= MAX_LEVELS,
                "the levels must be from 1 to " + MAX_LEVELS + ", but are " + levels);
        SolverRun session = new SolverRun(runner);
        List<Trial> trials = new ArrayList<>();
        for (int level = 0; level < levels; level++) {
            int rounds = (1 << level) / 2;
            double accepted =
                    session.run(Grover.amplify(preparation, oracle, rounds), shots, rounds).asMap().entrySet().stream()
                            .filter(outcome -> session.check(oracle, SolverRun.number(outcome.getKey())) == 1)
                            .mapToDouble(Map.Entry::getValue)
                            .sum();
            trials.add(new Trial(rounds, accepted, shots));
        }
        double angle = likeliestAngle(trials, RESOLUTION << levels);
        double angleError = 1
                / Math.sqrt(trials.stream()
                        .mapToDouble(trial -> 4 * trial.shots * Math.pow(2 * trial.rounds + 1, 2))
                        .sum());
        return session.answer(new Objective.Estimate(
                Math.pow(Math.sin(angle), 2), angleError * Math.hypot(Math.sin(2 * angle), angleError)));
    }

    private static double likeliestAngle(List<Trial> trials, int steps) {
        DoubleUnaryOperator likelihood = angle ->
                trials.stream().mapToDouble(trial -> trial.logLikelihood(angle)).sum();
        double step = Math.PI / 2 / steps;
        double[] values = IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> likelihood.applyAsDouble(i * step))
                .toArray();
        double near = step
                * IntStream.range(0, values.length)
                        .reduce((a, b) -> values[b] > values[a] ? b : a)
                        .orElseThrow();
        return new BrentOptimizer(1e-10, 1e-12)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MAXIMIZE,
                        new UnivariateObjectiveFunction(likelihood::applyAsDouble),
                        new SearchInterval(near - step, near + step, near))
                .getPoint();
    }
}
