package dev.quoin.faulttolerance.internal;

import dev.quoin.faulttolerance.QubitModel;
import dev.quoin.faulttolerance.TFactory;
import dev.quoin.faulttolerance.TFactory.Round;
import dev.quoin.faulttolerance.TFactory.Unit;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/** Lists the T factories that reach an error rate (Beverland et al., arXiv:2211.07629, appendix C). */
public final class FactoryDesigns {
    private static final int MAX_ROUNDS = 4;
    private static final int INPUTS = 15;

    /** The chance, shared among its rounds, that a factory gives no state. */
    private static final double FAILURE = 0.01;

    /** A unit that fails more often than this is not worth its spares. */
    private static final double WORST_UNIT = 0.99;

    /** A round before it is known how many units it needs. */
    private record Stage(Unit kind, int distance, double failure) {}

    private final QubitModel model;
    private final double target;
    private final int maxDistance;
    private final List<TFactory> found = new ArrayList<>();
    private final Map<List<Number>, Integer> unitCounts = new HashMap<>();

    private FactoryDesigns(QubitModel model, double target, int maxDistance) {
        this.model = model;
        this.target = target;
        this.maxDistance = maxDistance;
    }

    /** The designs whose states are good enough, and whose distances are at most that of the algorithm. */
    public static List<TFactory> reaching(double errorRate, QubitModel model, int distance) {
        if (model.tGateErrorRate() <= errorRate) {
            return List.of(new TFactory(
                    List.of(), model.patchQubits(distance), model.cycleTime(distance), model.tGateErrorRate()));
        }
        FactoryDesigns designs = new FactoryDesigns(model, errorRate, distance);
        designs.extend(new ArrayList<>(), model.tGateErrorRate(), MAX_ROUNDS - 1);
        if (designs.found.isEmpty()) {
            designs.extend(new ArrayList<>(), model.tGateErrorRate(), MAX_ROUNDS);
        }
        return designs.found;
    }

    private void extend(List<Stage> stages, double input, int roundsLeft) {
        int least = stages.isEmpty() ? 1 : stages.get(stages.size() - 1).distance();
        for (int distance = least; distance <= maxDistance; distance += 2) {
            double logical = model.logicalErrorRate(distance);
            double output = 35 * input * input * input + 7.1 * logical;
            double failure = INPUTS * input + 356 * logical;
            for (Unit kind : output < input && failure < WORST_UNIT ? Unit.values() : new Unit[0]) {
                stages.add(new Stage(kind, distance, failure));
                if (output <= target) {
                    found.add(build(stages, output));
                } else if (roundsLeft > 1) {
                    extend(stages, output, roundsLeft - 1);
                }
                stages.remove(stages.size() - 1);
            }
        }
    }

    private TFactory build(List<Stage> stages, double errorRate) {
        Deque<Round> rounds = new ArrayDeque<>();
        long qubits = 0;
        Duration time = Duration.ZERO;
        int needed = 1;
        for (int i = stages.size() - 1; i >= 0; i--) {
            Stage stage = stages.get(i);
            int units = units(needed, stage.failure(), FAILURE / stages.size());
            boolean small = stage.kind() == Unit.SPACE_EFFICIENT;
            rounds.push(new Round(units, stage.kind(), stage.distance()));
            qubits = Math.max(qubits, units * model.patchQubits(stage.distance()) * (small ? 20 : 31));
            time = time.plus(model.cycleTime(stage.distance()).multipliedBy(small ? 13 : 11));
            needed = INPUTS * units;
        }
        return new TFactory(List.copyOf(rounds), qubits, time, errorRate);
    }

    /** The fewest units of which enough succeed, but for a small chance. */
    private int units(int needed, double failure, double chance) {
        return unitCounts.computeIfAbsent(List.of(needed, failure, chance), key -> {
            IntPredicate enough =
                    units -> new BinomialDistribution(units, 1 - failure).cumulativeProbability(needed - 1) <= chance;
            int tooFew = needed - 1;
            int plenty = needed;
            while (!enough.test(plenty)) {
                tooFew = plenty;
                plenty = Math.multiplyExact(plenty, 2);
            }
            while (plenty - tooFew > 1) {
                int middle = (tooFew + plenty) >>> 1;
                if (enough.test(middle)) {
                    plenty = middle;
                } else {
                    tooFew = middle;
                }
            }
            return plenty;
        });
    }
}
