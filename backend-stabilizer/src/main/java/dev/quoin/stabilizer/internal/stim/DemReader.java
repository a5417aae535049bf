package dev.quoin.stabilizer.internal.stim;

import dev.quoin.circuit.internal.Source;
import dev.quoin.internal.util.Spelling;
import dev.quoin.stabilizer.DetectorErrorModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** Reads Stim's {@code .dem} format. */
public final class DemReader {
    private static final List<String> NAMES =
            List.of("error", "detector", "logical_observable", "shift_detectors", "repeat");

    private final StimLine line;
    private final Declarations model = new Declarations();
    private final Deque<Integer> blocks = new ArrayDeque<>();

    private DemReader(Source source) {
        line = new StimLine(source, "'error(0.1) D0 D1 ^ D2 L0' or 'detector(1, 2) D0'");
    }

    /** Reads a whole file. */
    public static DetectorErrorModel read(Source source) {
        DemReader reader = new DemReader(source);
        int lastBlock = 0;
        while (reader.line.next()) {
            reader.statement();
            lastBlock = reader.blocks.isEmpty() ? lastBlock : reader.blocks.getLast();
        }
        if (!reader.blocks.isEmpty()) {
            throw source.error(reader.blocks.element(), "this block is not closed", "add '}' where it ends");
        }
        return source.locate(lastBlock, reader.model::build);
    }

    private void statement() {
        String name = line.name.toLowerCase(Locale.ROOT);
        switch (name) {
            case "error" -> error();
            case "detector" -> model.detector(onlyTarget("D", Declarations.MAX_DETECTORS - 1), line.arguments);
            case "logical_observable" -> {
                require(line.arguments.length == 0, "takes no arguments", "remove its brackets");
                model.observable(onlyTarget("L", StimReader.MAX_OBSERVABLES - 1));
            }
            case "shift_detectors" -> model.shift(onlyTarget("", Declarations.MAX_DETECTORS), line.arguments);
            case "repeat" -> {
                require(line.arguments.length == 0, "takes no arguments", "remove its brackets");
                require(blocks.size() < StimReader.MAX_NESTING, "is nested too deep", "flatten the blocks");
                blocks.push(line.start);
                model.open(line.rounds());
            }
            case "}" -> {
                require(blocks.poll() != null, "closes no block", "remove it");
                model.close();
            }
            default ->
                throw line.error(
                        "a detector error model has no instruction '" + name + "'",
                        Spelling.suggest(name, NAMES, "its instructions are " + String.join(", ", NAMES)));
        }
    }

    private void require(boolean holds, String problem, String hint) {
        if (!holds) {
            throw line.error("'" + line.name.toLowerCase(Locale.ROOT) + "' " + problem, hint);
        }
    }

    private int onlyTarget(String letter, int max) {
        if (!line.hasTarget() || !line.take(letter)) {
            throw line.unexpected("a target like " + letter + "0");
        }
        int index = line.whole(max);
        if (line.hasTarget()) {
            throw line.unexpected("the end of the line");
        }
        return index;
    }

    private void error() {
        require(
                line.arguments.length == 1 && line.arguments[0] >= 0 && line.arguments[0] <= 1,
                "takes one probability, from 0 to 1",
                "write it like error(0.001)");
        List<List<Integer>> detectors = new ArrayList<>();
        List<List<Integer>> observables = new ArrayList<>();
        for (boolean more = line.hasTarget(); more; more = line.take("^")) {
            detectors.add(new ArrayList<>());
            observables.add(new ArrayList<>());
            do {
                target(detectors.get(detectors.size() - 1), observables.get(observables.size() - 1));
            } while (line.hasTarget() && !line.sees('^'));
        }
        model.error(line.arguments[0], detectors, observables);
    }

    private void target(List<Integer> detectors, List<Integer> observables) {
        if (line.hasTarget() && line.take("D")) {
            detectors.add(line.whole(Declarations.MAX_DETECTORS - 1));
        } else if (line.take("L")) {
            observables.add(line.whole(StimReader.MAX_OBSERVABLES - 1));
        } else {
            throw line.unexpected("a target like D0 or L0");
        }
    }
}
