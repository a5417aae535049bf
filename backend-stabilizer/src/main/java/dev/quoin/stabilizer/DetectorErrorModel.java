package dev.quoin.stabilizer;

import dev.quoin.circuit.internal.Source;
import dev.quoin.stabilizer.internal.dem.Decomposition;
import dev.quoin.stabilizer.internal.dem.ErrorTally;
import dev.quoin.stabilizer.internal.stim.DemReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Independent errors, each with the detectors and logical observables that it flips: all that a decoder needs to know
 * of a circuit. It is the content of Stim's {@code .dem} files (Gidney, arXiv:2103.02202), with loops written out.
 *
 * <pre>{@code
 * DetectorErrorModel model = StimCircuit.read(Path.of("surface.stim")).errorModel();
 * }</pre>
 *
 * @param detectors the number of detectors
 * @param observables the number of observables
 * @param errors the errors
 * @param coordinates the coordinates of the detectors that have them
 */
public record DetectorErrorModel(
        int detectors, int observables, List<Mechanism> errors, Map<Integer, List<Double>> coordinates) {
    /** Choices in deriving a model from a circuit. */
    public enum Option {
        /** Splits each error into parts that flip at most two detectors, as matching needs. */
        DECOMPOSE,
        /**
         * Treats the exclusive cases of a channel as independent where no exact form exists, which changes probabilities
         * at second order. Heralded noise and {@code ELSE_CORRELATED_ERROR} need it, as most Pauli channels do.
         */
        APPROXIMATE_DISJOINT_ERRORS,
        /** Gives detectors that are random without noise an error of probability 1/2, instead of refusing them. */
        ALLOW_GAUGE_DETECTORS
    }

    /**
     * One error.
     *
     * @param probability how likely it is
     * @param parts what it flips; several parts all happen together, and suggest a decomposition
     */
    public record Mechanism(double probability, List<Flips> parts) {
        /** Checks the probability. */
        public Mechanism {
            if (!(probability >= 0 && probability <= 1)) {
                throw new IllegalArgumentException("a probability must be from 0 to 1, but got " + probability);
            }
            parts = List.copyOf(parts);
        }

        /** The sum of its parts. */
        public Flips flips() {
            return parts.stream().reduce(Flips.NONE, Flips::plus);
        }

        /** As a line of a {@code .dem} file. */
        @Override
        public String toString() {
            String targets = parts.stream()
                    .filter(part -> !part.isEmpty())
                    .map(Flips::toString)
                    .collect(Collectors.joining(" ^ "));
            return ("error(" + number(probability) + ") " + targets).strip();
        }
    }

    /** Checks that nothing names a detector or observable past their number. */
    public DetectorErrorModel {
        errors = List.copyOf(errors);
        coordinates = coordinates.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, entry -> List.copyOf(entry.getValue())));
        if (detectors < 0 || observables < 0) {
            throw new IllegalArgumentException("the numbers of detectors and observables cannot be negative");
        }
        requireBelow(coordinates.keySet(), detectors, "detector");
        for (Mechanism error : errors) {
            for (Flips part : error.parts()) {
                requireBelow(part.detectors(), detectors, "detector");
                requireBelow(part.observables(), observables, "observable");
            }
        }
    }

    private static void requireBelow(Iterable<Integer> indices, int count, String kind) {
        for (int index : indices) {
            if (index < 0 || index >= count) {
                throw new IllegalArgumentException("there is no " + kind + " " + index + " among " + count);
            }
        }
    }

    /**
     * Reads a {@code .dem} file.
     *
     * @throws dev.quoin.circuit.SourceException at the place of any fault
     */
    public static DetectorErrorModel read(Path file) {
        return DemReader.read(Source.read(file));
    }

    /** Reads a stream to its end; {@code name} is what messages call it. */
    public static DetectorErrorModel read(String name, InputStream in) {
        return DemReader.read(Source.read(name, in));
    }

    /** Reads the text of a file. */
    public static DetectorErrorModel parse(String text) {
        return DemReader.read(Source.of("<dem>", text));
    }

    /** The same noise with every error in one part, equal errors merged, and all in order. */
    public DetectorErrorModel merged() {
        ErrorTally tally = new ErrorTally();
        errors.forEach(error -> tally.add(error.probability(), List.of(error.flips())));
        return new DetectorErrorModel(detectors, observables, tally.errors(), coordinates);
    }

    /**
     * The same noise with every part that flips more than two detectors split into parts found elsewhere in the model.
     * {@link Option#DECOMPOSE} splits better, since it knows which errors come from one channel.
     *
     * @throws dev.quoin.circuit.QuoinException if an error has no such parts
     */
    public DetectorErrorModel decomposed() {
        return new DetectorErrorModel(detectors, observables, Decomposition.acrossModel(errors), coordinates);
    }

    /** Writes it in the {@code .dem} format. It reads back equal. */
    public void write(Appendable out) throws IOException {
        BitSet named = new BitSet();
        for (Mechanism error : errors) {
            out.append(error.toString()).append('\n');
            error.parts().forEach(part -> part.detectors().forEach(named::set));
        }
        for (int detector = 0; detector < detectors; detector++) {
            List<Double> place = coordinates.getOrDefault(detector, List.of());
            if (!place.isEmpty()) {
                String list = place.stream().map(DetectorErrorModel::number).collect(Collectors.joining(", "));
                out.append("detector(" + list + ") D" + detector + "\n");
            } else if (detector == detectors - 1 && !named.get(detector)) {
                out.append("detector D" + detector + "\n");
            }
        }
        if (observables > 0) {
            out.append("logical_observable L" + (observables - 1) + "\n");
        }
    }

    private static String number(double value) {
        BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(exact.scale()) > 30 ? exact.toString() : exact.toPlainString();
    }

    /** The text of its {@code .dem} file. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        try {
            write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
