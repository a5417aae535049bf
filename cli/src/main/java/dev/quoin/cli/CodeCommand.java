package dev.quoin.cli;

import dev.quoin.faulttolerance.CircuitNoise;
import dev.quoin.faulttolerance.MemoryCode;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "code", description = "Writes a noisy memory experiment in Stim's format.", sortOptions = false)
final class CodeCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "CODE", description = "${COMPLETION-CANDIDATES}.")
    MemoryCode code = MemoryCode.SURFACE_X;

    @Option(names = "--distance", paramLabel = "D", description = "The code distance (default: 3).")
    int distance = 3;

    @Option(names = "--rounds", paramLabel = "N", description = "How many rounds to run (default: the distance).")
    @Nullable
    Integer rounds;

    @Option(names = "--rate", paramLabel = "P", description = "The probability of every error (default: 0.001).")
    double rate = 0.001;

    @Option(names = "-o", paramLabel = "FILE", description = "Where to write the circuit (default: standard output).")
    String output = "-";

    CodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        console.write(
                output,
                code.circuit(distance, rounds == null ? distance : rounds, CircuitNoise.uniform(rate))
                        .text());
        return 0;
    }
}
