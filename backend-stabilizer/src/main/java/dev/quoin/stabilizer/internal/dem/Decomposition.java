package dev.quoin.stabilizer.internal.dem;

import dev.quoin.circuit.QuoinException;
import dev.quoin.stabilizer.DetectorErrorModel.Mechanism;
import dev.quoin.stabilizer.Flips;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Splits errors into graphlike parts, which flip at most two detectors each. */
public final class Decomposition {
    private static final int MAX_STEPS = 100_000;
    private static final int MAX_DETECTORS = 1000;

    /** The parts to choose from, by their first detector. */
    private final Map<Integer, List<Flips>> known = new HashMap<>();

    private int steps;

    private Decomposition(Stream<Flips> parts) {
        parts.distinct()
                .forEach(part -> known.computeIfAbsent(part.detectors().get(0), first -> new ArrayList<>())
                        .add(part));
    }

    /** Splits into the other cases of one channel, as Y into X and Z. A pair that is two single cases is not a part. */
    static Decomposition withinChannel(List<Flips> cases) {
        List<Flips> singles =
                cases.stream().filter(each -> each.detectors().size() == 1).toList();
        Decomposition intoSingles = new Decomposition(singles.stream());
        Stream<Flips> pairs = cases.stream()
                .filter(each -> each.detectors().size() == 2
                        && intoSingles.split(each, false).isEmpty());
        return new Decomposition(Stream.concat(singles.stream(), pairs));
    }

    /** The parts of an error, or the error itself if it has none. */
    List<Flips> partsOf(Flips error) {
        return split(error, false).orElse(List.of(error));
    }

    /** Splits what is not yet graphlike into parts found anywhere among the errors, and at most one new part. */
    public static List<Mechanism> acrossModel(List<Mechanism> errors) {
        if (errors.stream().flatMap(error -> error.parts().stream()).allMatch(Decomposition::isGraphlike)) {
            return errors;
        }
        Decomposition all = new Decomposition(errors.stream()
                .filter(error -> error.probability() > 0)
                .flatMap(error -> error.parts().stream())
                .filter(part -> isGraphlike(part) && !part.detectors().isEmpty())
                .sorted(Comparator.comparingInt(part -> -part.detectors().size())));
        ErrorTally tally = new ErrorTally();
        for (Mechanism error : errors) {
            if (error.probability() > 0) {
                tally.add(
                        error.probability(),
                        error.parts().stream()
                                .flatMap(part -> all.graphlikeParts(part).stream())
                                .toList());
            }
        }
        return tally.errors();
    }

    private static boolean isGraphlike(Flips part) {
        return part.detectors().size() <= 2;
    }

    private List<Flips> graphlikeParts(Flips part) {
        return isGraphlike(part)
                ? List.of(part)
                : split(part, false)
                        .or(() -> split(part, true))
                        .orElseThrow(() -> new QuoinException("the error " + part
                                + " is no sum of errors that flip at most two detectors; matching cannot decode this"
                                + " code, so keep its model unsplit and use another decoder"));
    }

    private Optional<List<Flips>> split(Flips error, boolean allowNewPart) {
        steps = 0;
        List<Flips> parts = new ArrayList<>();
        return error.detectors().size() <= MAX_DETECTORS && search(error, 0, allowNewPart ? 2 : 0, parts)
                ? Optional.of(parts.stream().sorted().toList())
                : Optional.empty();
    }

    /** Covers the detectors of {@code rest} in order. The first {@code skipped} of them are left to the new part. */
    private boolean search(Flips rest, int skipped, int mostSkipped, List<Flips> parts) {
        List<Integer> detectors = rest.detectors();
        if (detectors.size() == skipped) {
            return skipped == 0 ? rest.isEmpty() : parts.add(rest);
        }
        for (Flips part : known.getOrDefault(detectors.get(skipped), List.of())) {
            if (steps++ < MAX_STEPS && detectors.containsAll(part.detectors())) {
                parts.add(part);
                if (search(rest.plus(part), skipped, mostSkipped, parts)) {
                    return true;
                }
                parts.remove(parts.size() - 1);
            }
        }
        return skipped < mostSkipped && search(rest, skipped + 1, mostSkipped, parts);
    }
}
