package dev.quoin.cli;

import dev.quoin.stabilizer.DetectorErrorModel;
import dev.quoin.stabilizer.StimCircuit;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dem",
        description = "Writes the detector error model of a circuit in Stim's format.",
        sortOptions = false)
final class DemCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "FILE.stim",
            description =
                    "The circuit, or - for standard input. A .dem file is read, and written with its loops unrolled.")
    String file = "";

    @Option(
            names = {"--decompose", "--decompose-errors"},
            description = "Split errors into parts that flip at most two detectors, as matching needs.")
    boolean decompose;

    @Option(
            names = "--approximate-disjoint-errors",
            description = "Treat a channel's exclusive cases as independent, where no exact form exists.")
    boolean approximate;

    @Option(
            names = "--allow-gauge-detectors",
            description = "Give detectors that are random without noise an error of probability 1/2.")
    boolean gauge;

    @Option(names = "-o", paramLabel = "FILE", description = "Where to write the model (default: standard output).")
    String output = "-";

    DemCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        DetectorErrorModel model = file.toLowerCase(Locale.ROOT).endsWith(".dem") ? read() : derive();
        if (model.detectors() == 0) {
            console.err().println("warning: there are no detectors, so no error can be detected");
        }
        console.write(output, out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            model.write(text);
            text.flush();
        });
        return 0;
    }

    private DetectorErrorModel read() {
        if (approximate || gauge) {
            throw new IllegalArgumentException(file + " is a model already; only --decompose applies to it");
        }
        DetectorErrorModel model = DetectorErrorModel.read(Path.of(file));
        return decompose ? model.decomposed() : model;
    }

    private DetectorErrorModel derive() {
        StimCircuit circuit =
                file.equals("-") ? StimCircuit.read("<stdin>", console.in()) : StimCircuit.read(Path.of(file));
        return circuit.errorModel(Arrays.stream(DetectorErrorModel.Option.values())
                .filter(option -> switch (option) {
                    case DECOMPOSE -> decompose;
                    case APPROXIMATE_DISJOINT_ERRORS -> approximate;
                    case ALLOW_GAUGE_DETECTORS -> gauge;
                })
                .toArray(DetectorErrorModel.Option[]::new));
    }
}
