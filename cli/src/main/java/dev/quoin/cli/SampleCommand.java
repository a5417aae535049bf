package dev.quoin.cli;

import dev.quoin.stabilizer.StimCircuit;
import dev.quoin.stabilizer.StimSampler;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sample", description = "Streams the shots of a circuit in Stim's format.", sortOptions = false)
final class SampleCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "FILE.stim", description = "The circuit, or - for standard input.")
    String file = "";

    @Option(
            names = "--shots",
            converter = ShotCount.class,
            paramLabel = "N",
            description = "How many shots to take (default: 1).")
    long shots = 1;

    @Option(names = "--seed", paramLabel = "S", description = "The seed, to repeat a result.")
    @Nullable
    Long seed;

    @Option(names = "--detectors", description = "Give detection events in place of measurements.")
    boolean detectors;

    @Option(names = "--observables", description = "Give detection events, and then the observables' flips.")
    boolean observables;

    @Option(names = "--format", paramLabel = "FORMAT", description = "01 or b8 (default: 01).")
    String format = "01";

    @Option(names = "--threads", paramLabel = "N", description = "How many threads to use (default: all cores).")
    @Nullable
    Integer threads;

    @Option(names = "-o", paramLabel = "FILE", description = "Where to write the shots (default: standard output).")
    String output = "-";

    SampleCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (!format.equals("01") && !format.equals("b8")) {
            throw new IllegalArgumentException("the format '" + format + "' is not supported; use 01 or b8");
        }
        StimCircuit circuit =
                file.equals("-") ? StimCircuit.read("<stdin>", console.in()) : StimCircuit.read(Path.of(file));
        StimSampler chosen = observables
                ? circuit.detectorsAndObservables()
                : detectors ? circuit.detectors() : circuit.measurements();
        StimSampler seeded = seed == null ? chosen : chosen.seed(seed);
        StimSampler sampler = threads == null ? seeded : seeded.threads(threads);
        if (sampler.bits() == 0) {
            console.err()
                    .println("warning: the circuit has no " + (detectors || observables ? "detectors" : "measurements")
                            + ", so its shots are empty");
        }
        console.write(
                output,
                out -> sampler.write(
                        shots, format.equals("b8") ? StimSampler.Format.B8 : StimSampler.Format.TEXT, out));
        return 0;
    }
}
