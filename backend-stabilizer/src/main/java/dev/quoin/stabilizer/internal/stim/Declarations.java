package dev.quoin.stabilizer.internal.stim;

import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.circuit.QuoinException;
import dev.quoin.stabilizer.DetectorErrorModel;
import dev.quoin.stabilizer.DetectorErrorModel.Mechanism;
import dev.quoin.stabilizer.Flips;
import dev.quoin.stabilizer.internal.dem.ErrorTally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The statements of a detector error model, kept with their loops and relative indices until it is built. */
final class Declarations {
    static final int MAX_DETECTORS = 1 << 24;

    /** The model so far, and the offsets that apply to what comes next. */
    private static final class Progress {
        final List<Mechanism> errors = new ArrayList<>();
        final Map<Integer, List<Double>> coordinates = new HashMap<>();
        double[] origin = {};
        long shift;
        int detectors;
        int observables;

        int detector(int relative) {
            if (shift + relative >= MAX_DETECTORS) {
                throw new QuoinException(
                        "the model has more detectors than the limit of " + MAX_DETECTORS + "; use fewer rounds");
            }
            detectors = Math.max(detectors, (int) shift + relative + 1);
            return (int) shift + relative;
        }

        int observable(int index) {
            observables = Math.max(observables, index + 1);
            return index;
        }
    }

    private static final class Block {
        final List<Consumer<Progress>> statements = new ArrayList<>();
        final int rounds;

        /** The statements in one round, with loops written out. */
        double size;

        Block(int rounds) {
            this.rounds = rounds;
        }

        void run(Progress progress) {
            for (int round = 0; round < rounds; round++) {
                statements.forEach(statement -> statement.accept(progress));
            }
        }
    }

    private final Deque<Block> open = new ArrayDeque<>(List.of(new Block(1)));

    private void add(double size, Consumer<Progress> statement) {
        open.element().statements.add(statement);
        open.element().size += size;
    }

    /** An error whose parts each have these detectors and observables. */
    void error(double probability, List<List<Integer>> detectors, List<List<Integer>> observables) {
        add(
                1,
                model -> model.errors.add(new Mechanism(
                        probability,
                        IntStream.range(0, detectors.size())
                                .mapToObj(part -> Flips.of(
                                        detectors.get(part).stream()
                                                .map(model::detector)
                                                .toList(),
                                        observables.get(part).stream()
                                                .map(model::observable)
                                                .toList()))
                                .filter(part -> !part.isEmpty())
                                .toList())));
    }

    void detector(int relative, double[] place) {
        add(1, model -> {
            int index = model.detector(relative);
            if (place.length > 0) {
                model.coordinates.putIfAbsent(
                        index,
                        Arrays.stream(sum(place, model.origin), 0, place.length)
                                .boxed()
                                .toList());
            }
        });
    }

    void observable(int index) {
        add(1, model -> model.observable(index));
    }

    void shift(int detectors, double[] by) {
        add(1, model -> {
            model.shift += detectors;
            model.origin = sum(model.origin, by);
        });
    }

    private static double[] sum(double[] a, double[] b) {
        double[] sum = new double[Math.max(a.length, b.length)];
        Arrays.setAll(sum, i -> (i < a.length ? a[i] : 0) + (i < b.length ? b[i] : 0));
        if (!Arrays.stream(sum).allMatch(Double::isFinite)) {
            throw new QuoinException("the coordinates are shifted past the largest number; use smaller ones");
        }
        return sum;
    }

    void open(int rounds) {
        open.push(new Block(rounds));
    }

    void close() {
        Block block = open.pop();
        if (block.size > 0) {
            add(block.size * block.rounds, block::run);
        }
    }

    DetectorErrorModel build() {
        MemoryLimits.require(
                "the error model, with its loops written out,", ErrorTally.BYTES_PER_ERROR * open.element().size);
        Progress model = new Progress();
        open.element().run(model);
        return new DetectorErrorModel(model.detectors, model.observables, model.errors, model.coordinates);
    }
}
