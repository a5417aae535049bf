package dev.quoin.cli;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The entry point of the jar for {@code spark-submit}: {@code quoin run}, on the backend {@code spark} unless another
 * is named.
 */
public final class SparkRun {
    private SparkRun() {}

    /** Takes the arguments of {@code quoin run}, or the word {@code threshold} and the arguments of that command. */
    public static void main(String[] args) {
        boolean threshold = args.length > 0 && args[0].equals("threshold");
        String command = threshold ? "threshold" : "run";
        boolean named = Arrays.stream(args).anyMatch(arg -> arg.equals("--backend") || arg.startsWith("--backend="));
        int status = Main.run(
                Console.system(),
                Stream.concat(
                                named ? Stream.of(command) : Stream.of(command, "--backend=spark"),
                                Arrays.stream(args).skip(threshold ? 1 : 0))
                        .toArray(String[]::new));
        // A cluster manager takes any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }
}
