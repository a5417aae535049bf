package dev.quoin.mitigation.internal.rounds;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Note;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.estimation.SampleMean;
import dev.quoin.internal.util.Warnings;
import dev.quoin.mitigation.Mitigation;
import dev.quoin.mitigation.Mitigation.Technique;
import dev.quoin.mitigation.internal.analysis.ObservableEstimate;
import dev.quoin.mitigation.internal.analysis.Setting;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the circuits and the shots of each round of one estimate. Within a round, each circuit's shots are a multiple of one
 * unit, so that a provider which wants equal shots can still take them in one job.
 */
public final class RoundPlanner {
    private static final int MAX_ROUNDS = 6;
    private static final int MOST_RANDOMIZATIONS = 16;
    private static final int LEAST_RANDOMIZATIONS = 4;

    /** Some devices take no fewer shots than this. */
    private static final int SMALLEST_UNIT = 100;

    final String id = "estimate-" + HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    final Request request;
    final long seed;
    final CircuitSource source;

    private final Goal goal;
    private final SplittableRandom random;
    private final long shots;
    private final int randomizations;
    private final Map<Setting, Double> taken = new HashMap<>();
    private int circuits;
    private int rounds;

    /** Compiles a request, or refuses it. */
    public RoundPlanner(Backend backend, Request given, Goal goal) {
        given.requireBound();
        if (given.wants(Request.Output.PROBABILITIES)
                || given.wants(Request.Output.AMPLITUDES)
                || given.wants(Request.Output.DENSITY_MATRIX)) {
            throw new UnsupportedRequestException(
                    "an estimator takes shots, and has no exact probabilities or state; ask a simulator for those");
        } else if (given.shots() == 0 && (given.observables().isEmpty() || given.wants(Request.Output.SAMPLES))) {
            throw new UnsupportedRequestException(
                    "the request has no shots to take; give it some, or only an observable");
        }
        request = given.warnings(Warnings.once(given.warnings()));
        this.goal = goal;
        seed = given.seed().orElseGet(() -> new SplittableRandom().nextLong(1L << 53));
        random = new SplittableRandom(seed).split();
        source = new CircuitSource(backend, request, goal);
        shots = given.shots() > 0 ? given.shots() : SampleMean.DEFAULT_SHOTS;
        randomizations = goal.mitigation().randomizations().orElseGet(() -> randomizations(shots));
    }

    /** A number that divides the shots, if a large enough one does. */
    private static int randomizations(long shots) {
        int most = (int) Math.max(2, Math.min(MOST_RANDOMIZATIONS, shots / SMALLEST_UNIT));
        return IntStream.iterate(most, count -> 2 * count > most, count -> count - 1)
                .filter(count -> shots % count == 0)
                .findFirst()
                .orElse(most);
    }

    /** The requests of the first round. */
    public List<Request> firstRound() {
        Mitigation mitigation = goal.mitigation();
        long unit = (shots + randomizations - 1) / randomizations;
        List<Request> round = new ArrayList<>();
        Map<Integer, Double> shares = ShotAllocation.firstShares(source.design);
        shares.forEach((basis, share) -> {
            long units = Math.max(Math.min(LEAST_RANDOMIZATIONS, randomizations), Math.round(share * randomizations));
            if (Stream.of(Technique.values()).anyMatch(mitigation::uses)) {
                add(new Setting(Setting.Role.RAW, basis, 0), units * unit, unit, round);
            }
            IntStream.range(0, source.design.factors().size())
                    .forEach(level -> add(new Setting(Setting.Role.SIGNAL, basis, level), units * unit, unit, round));
        });
        if (request.shots() > 0) {
            add(Setting.COUNTS, shots, unit, round);
        }
        if (mitigation.uses(Technique.READOUT) && !shares.isEmpty()) {
            addCalibration(Setting.CALIBRATION, randomizations * unit, unit, round);
        }
        if (mitigation.uses(Technique.READOUT)
                && request.shots() > 0
                && source.flippedQubits(Setting.COUNTS_CALIBRATION) > 0) {
            addCalibration(
                    Setting.COUNTS_CALIBRATION, 2 * unit * randomizations, (randomizations + 1) / 2 * unit, round);
        }
        rounds++;
        return round;
    }

    /** After the first round has been planned: the round that would reach the precision, by what is known beforehand. */
    public List<Request> forecast() {
        return topUp(missing(ShotAllocation.forecast(source.design)));
    }

    /**
     * The round that should bring these observables to the precision.
     *
     * @throws UnsupportedRequestException if no more rounds or shots are allowed
     */
    List<Request> nextRound(List<ObservableEstimate> imprecise) {
        Map<Setting, Double> missing = missing(ShotAllocation.needed(imprecise, taken, source.design.precision()));
        double total = ShotAllocation.sum(taken) + ShotAllocation.sum(missing);
        if (rounds++ == MAX_ROUNDS) {
            throw new UnsupportedRequestException(MAX_ROUNDS + " rounds were not enough; ask for more randomizations");
        } else if (total > (double) goal.maxShots()) {
            throw new UnsupportedRequestException(String.format(
                    Locale.ROOT,
                    "it would take about %.2g shots, and the limit is %d; raise the limit",
                    total,
                    goal.maxShots()));
        }
        return topUp(missing);
    }

    private Map<Setting, Double> missing(Map<Setting, Double> needed) {
        needed.replaceAll((setting, all) -> all - taken.getOrDefault(setting, 0.0));
        needed.values().removeIf(more -> more <= 0);
        return needed;
    }

    private List<Request> topUp(Map<Setting, Double> missing) {
        List<Request> round = new ArrayList<>();
        double most = missing.values().stream().reduce(0.0, Math::max);
        long unit = Math.max(SMALLEST_UNIT, (long) Math.ceil(most / (2 * randomizations)));
        missing.forEach((setting, more) -> {
            long whole = (long) Math.ceil(more / (double) unit) * unit;
            if (setting.equals(Setting.CALIBRATION)) {
                addCalibration(setting, whole, unit, round);
            } else {
                add(setting, whole, unit, round);
            }
        });
        return round;
    }

    private void add(Setting setting, long total, long unit, List<Request> round) {
        long each = source.isRandom(setting) ? unit : total;
        for (long left = total; left > 0; left -= each) {
            Request made =
                    request(setting, flips(setting), Math.min(left, each)).warnings(request.warnings());
            round.add(setting.equals(Setting.COUNTS) && request.wants(Request.Output.SAMPLES) ? made.samples() : made);
        }
    }

    /** Each bit string is followed by its complement, so that every qubit is 0 and 1 equally often. */
    private void addCalibration(Setting setting, long total, long unit, List<Request> round) {
        for (long left = total; left > 0; left -= 2 * unit) {
            BitSet flips = flips(setting);
            round.add(request(setting, flips, unit));
            flips.flip(0, source.flippedQubits(setting));
            round.add(request(setting, flips, unit));
        }
    }

    private BitSet flips(Setting setting) {
        BitSet flips = new BitSet();
        IntStream.range(0, source.flippedQubits(setting)).forEach(qubit -> flips.set(qubit, random.nextBoolean()));
        return flips;
    }

    /** It gives no warnings, since a calibration lacks the gates that a noise model looks for. */
    private Request request(Setting setting, BitSet flips, long count) {
        taken.merge(setting, (double) count, Double::sum);
        return source.device
                .request(source.circuit(setting, flips, random), request)
                .warnings(warning -> {})
                .shots(count)
                .seed(random.nextLong(1L << 52))
                .note(new Note(id, NoteFormat.write(new NoteFormat.Entry(circuits++, setting, flips), source.design)));
    }
}
